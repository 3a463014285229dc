// The syntax tree of a BASIC-lite program: its lines in the order in which they run, without comments
// and deleted lines.
#pragma once

#include <algorithm>
#include <array>
#include <string>
#include <vector>

#include "syntax/expression.h"
#include "syntax/names.h"

namespace whilec::lang::basic {

using syntax::Expression;
using syntax::Form;
using syntax::Name;
using LineId = Index<struct LineTag>;

// The first five are in the order of kInstructions. Invalid is a line whose instruction is unknown.
enum class Action : uint8_t { Let, Print, If, Goto, Read, PrintText, Invalid };

inline constexpr std::array<std::string_view, 5> kInstructions{"let", "print", "if", "goto", "read"};
// These exist in every program, as its first names.
inline constexpr std::array<std::string_view, 2> kStandardRegisters{"a", "i"};

struct Line {
  int64_t number = 0;
  Span span{};  // of the number
  Action action = Action::Invalid;
  IndexRange<Expression> targets{};  // of Let and Read: Variable nodes
  Expression value{};                // of Let, Print, If and Goto
  uint32_t text = 0;                 // of PrintText: its place in Program::texts
};

// The value of a leaf is its place in `numbers`, or the Name of a register.
struct Program {
  syntax::Names names{kStandardRegisters};
  Table<LineId, Line> lines{};
  syntax::Expressions expressions{};
  std::vector<double> numbers{};
  std::vector<std::string> texts{};  // with their escapes worked out

  // What the lines with errors leave in doubt.
  std::vector<Name> doubtfulNames{};  // they may have been meant to set these
  uint32_t namelessTargets = 0;       // or so many others
  bool hasAllNumbers = true;
  bool isComplete = true;  // false if there were too many to look at
  bool isOneLine = false;  // as typed at the prompt

  // Which names some line sets, or may.
  Table<Name, bool> settableNames() const {
    Table<Name, bool> isSet(names.size());
    for (const Line& line : lines) {
      for (const Expression target : line.targets) isSet[Name(expressions[target].value)] = true;
    }
    for (const Name name : doubtfulNames) isSet[name] = true;
    return isSet;
  }

  // The line so many places on; past the last comes LineId(lines.size()), the end of the program.
  LineId after(LineId line, uint32_t places = 1) const {
    return LineId(std::min(line.number + places, lines.size()));
  }

  LineId findLine(double number) const {
    const auto found = std::partition_point(lines.begin(), lines.end(), [number](const Line& line) {
      return static_cast<double>(line.number) < number;
    });
    if (found == lines.end() || static_cast<double>(found->number) != number) return {};
    return LineId(static_cast<uint32_t>(found - lines.begin()));
  }

  bool isComputedGoto(const Line& line) const {
    return line.action == Action::Goto && expressions[line.value].form != Form::Number;
  }
  // Of a `goto` with a plain number.
  LineId targetOf(const Line& line) const { return findLine(numbers[expressions[line.value].value]); }
};

constexpr std::string_view spellingOf(Form form) {
  switch (form) {
    case Form::Not: return "!";
    case Form::And: return "&&";
    case Form::Or: return "||";
    case Form::Equal: return "==";
    case Form::NotEqual: return "!=";
    case Form::Less: return "<";
    case Form::LessEqual: return "<=";
    case Form::Greater: return ">";
    case Form::GreaterEqual: return ">=";
    case Form::Plus:
    case Form::Add: return "+";
    case Form::Negate:
    case Form::Subtract: return "-";
    case Form::Multiply: return "*";
    case Form::Divide: return "/";
    case Form::Remainder: return "%";
    default: return {};
  }
}

}  // namespace whilec::lang::basic
