// The syntax tree of a While program, as flat lists.
//
// Statements stand in the order of the source, and the keywords that part or close a block are
// statements too. A block is what lies between two of them, so every stage is one loop.
#pragma once

#include <array>
#include <string_view>
#include <vector>

#include "lang/while/tokens.h"
#include "syntax/expression.h"
#include "syntax/names.h"

namespace whilec::lang::whilelang {

using syntax::Expression;
using syntax::Form;
using syntax::Name;
using DeclarationId = Index<struct DeclarationTag>;
using StatementId = Index<struct StatementTag>;

// Unknown is the type of what has an error already. It fits everywhere.
enum class Type : uint8_t { Natural, Boolean, Unknown };

constexpr std::string_view spellingOf(Type type, const Dialect& dialect) {
  return type == Type::Boolean ? "boolean" : dialect.numberType;
}

struct Declaration {
  Type type = Type::Unknown;
  Name name{};
  Span span{};  // of the name
};

// End is a closer of no particular block, as `}` is. Only a program with errors has one.
enum class Action : uint8_t { Skip, Assign, Read, Write, While, Done, If, ElseIf, Else, EndIf, End };

struct Statement {
  Action action = Action::Skip;
  Span span{};          // of the first word
  Expression target{};  // of Assign and Read: a Variable node
  Expression value{};   // of Assign and Write, or the condition
  // From If, ElseIf or Else to the next of ElseIf, Else and EndIf; from While to Done, and back.
  StatementId partner{};
};

// The value of a leaf is its number, 0 or 1 for a Truth, or the Name of a Variable.
struct Program {
  const Dialect& dialect;
  syntax::Names names;
  Span title{0, 0};
  Table<DeclarationId, Declaration> declarations{};
  Table<Name, DeclarationId> declarationOf{};  // the first of each name
  Table<StatementId, Statement> statements{};
  syntax::Expressions expressions{};
  Span begin{0, 0};
  Span end{0, 0};
  uint32_t namelessDeclarations = 0;  // each excuses one undeclared name
  std::vector<Span> longComments{};   // those of more than one line

  DeclarationId declarationAt(const syntax::Node& variable) const {
    return declarationOf[Name(variable.value)];
  }

  Type typeOf(Expression expression) const {
    const syntax::Node& node = expressions[expressions.insideBrackets(expression)];
    if (node.form == Form::Variable) {
      const DeclarationId declaration = declarationAt(node);
      return declaration ? declarations[declaration].type : Type::Unknown;
    }
    if (node.form == Form::Invalid) return Type::Unknown;
    return node.form == Form::Number || node.form >= Form::Add ? Type::Natural : Type::Boolean;
  }
};

constexpr std::string_view spellingOf(Form form, const Dialect& dialect) {
  switch (form) {
    case Form::Not: return "not";
    case Form::And: return "and";
    case Form::Or: return "or";
    case Form::Equal: return "=";
    case Form::Less: return "<";
    case Form::Greater: return ">";
    case Form::LessEqual: return "<=";
    case Form::GreaterEqual: return ">=";
    case Form::Add: return "+";
    case Form::Subtract: return "-";
    case Form::Multiply: return "*";
    case Form::Divide: return dialect.divide;
    case Form::Remainder: return dialect.remainder;
    default: return {};
  }
}

constexpr std::string_view spellingOf(Action action) {
  constexpr std::array kSpellings{"skip", ":=",     "read", "write", "while", "done",
                                  "if",   "elseif", "else", "endif", "end"};
  return kSpellings[static_cast<size_t>(action)];
}

}  // namespace whilec::lang::whilelang
