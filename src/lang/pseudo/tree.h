// A Pseudo program as flat tables. The parser makes them, and the checker fills in names and types.
#pragma once

#include <array>
#include <string>
#include <string_view>
#include <vector>

#include "lang/flow/flow.h"
#include "syntax/names.h"

namespace whilec::lang::pseudo {

using flow::holds;
using syntax::Expression;
using syntax::Form;
using StatementIndex = Index<struct StatementTag>;
using LiteralIndex = Index<struct LiteralTag>;
using Variable = Index<struct VariableTag>;

// A condition has no type, and nor has a value with an error in it.
enum class Type : uint8_t { Integer, Real, Character, String, None };

constexpr bool isNumber(Type type) { return type < Type::String; }
constexpr bool isText(Type type) { return type == Type::Character || type == Type::String; }

// In the order of TokenKind. The first four are also in the order of Type.
inline constexpr std::array<std::string_view, 12> kKeywords{"Intero",     "Reale",  "Carattere", "Stringa",
                                                            "LEGGI",      "STAMPA", "MENTRE",    "SE",
                                                            "ALTRIMENTI", "ALLORA", "AND",       "OR"};

constexpr std::string_view nameOf(Type type) { return kKeywords[static_cast<size_t>(type)]; }

// None if the operator does not take such operands.
constexpr Type resultOf(Form form, Type left, Type right) {
  if (isNumber(left) && isNumber(right)) {
    if (left == Type::Real || right == Type::Real) return Type::Real;
    return left == right ? left : Type::Integer;
  }
  if (form == Form::Add) return isText(left) && isText(right) ? Type::String : Type::None;
  if (left != Type::String) return Type::None;
  if (form == Form::Remainder) return isText(right) ? Type::Integer : Type::None;
  if (right != Type::Integer) return Type::None;
  return form == Form::Multiply ? Type::Character : Type::String;
}

struct Literal {
  Type type = Type::None;
  double number = 0;   // of any of the three number types; the checker rejects one out of range
  uint32_t start = 0;  // of a Stringa's bytes, in Program::bytes
  uint32_t count = 0;
};

struct Statement {
  enum class Kind : uint8_t { Declare, Assign, Read, Print, While, If };

  Kind kind = Kind::Declare;
  Type declared = Type::None;
  uint32_t offset = 0;
  Expression target{};  // of Declare, Assign and Read: a Variable leaf
  Expression value{};   // or the condition
  // The first block holds the statements after this one up to `middle`, and ALTRIMENTI those up to `end`.
  StatementIndex middle{};
  StatementIndex end{};
  std::array<uint32_t, 2> closers{kNoOffset, kNoOffset};  // where each block's `!>` stands
};

struct VariableInfo {
  Type type = Type::None;
  Span name{};
};

struct Program {
  syntax::Names names{kKeywords};
  Table<LiteralIndex, Literal> literals;
  std::string bytes;
  // A Number leaf is any literal, and holds a LiteralIndex. A Variable leaf holds a Name, which the
  // checker changes to a Variable. A prefix operator is kept as the infix node of the same form.
  syntax::Expressions expressions;
  // In the order of the source, so a statement's `end` is the next one of its block.
  Table<StatementIndex, Statement> statements;

  // What syntax errors leave in doubt: the names on their lines, and perhaps where blocks end.
  std::vector<syntax::Name> doubtfulNames;
  uint32_t namelessDeclarations = 0;
  bool doubtfulBlocks = false;
  bool isComplete = true;  // false if there were too many errors to read on

  // From the checker.
  Table<Expression, Type> types;
  Table<Variable, VariableInfo> variables;

  // It has no blocks yet.
  void addStatement(Statement statement) {
    statement.middle = statement.end = StatementIndex(statements.size() + 1);
    statements.add(statement);
  }

  const Literal& literal(Expression leaf) const { return literals[LiteralIndex(expressions[leaf].value)]; }
  Variable variable(Expression leaf) const { return Variable(expressions[leaf].value); }
  std::string_view text(const Literal& string) const {
    return std::string_view(bytes).substr(string.start, string.count);
  }
  // Whether this is `* s n`, which may also be compared with a Stringa.
  bool isIndexing(Expression value) const {
    return expressions[value].form == Form::Multiply && types[expressions.left(value)] == Type::String;
  }
};

constexpr StatementIndex firstInside(StatementIndex statement) {
  return StatementIndex(statement.number + 1);
}

}  // namespace whilec::lang::pseudo
