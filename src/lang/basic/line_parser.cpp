// Says only what it expected. Where a habit from another language is to blame, habits.h says more.
#include "lang/basic/line_parser.h"

#include "lang/basic/lexer.h"
#include "lang/basic/line.h"
#include "lang/basic/messages.h"
#include "lang/habits/messages.h"
#include "syntax/blanks.h"
#include "syntax/messages.h"
#include "syntax/precedence.h"

namespace whilec::lang::basic {
namespace {

constexpr Message<> kNoInstruction = defineMessage(
    "missing-instruction", "expected an instruction after the line number: a negative number deletes a line");
constexpr Message<> kAllInstructions =
    defineMessage("all-instructions", "the instructions are 'let', 'print', 'if', 'goto' and 'read'");
constexpr Message<2> kExpectedRegister =
    defineMessage("expected-register", "expected the name of a register after {previous}, found {found}");
constexpr Message<2> kExpectedAssign =
    defineMessage("expected-assign", "expected '=' after {previous}, found {found}");
constexpr Message<2> kExpectedOperator =
    defineMessage("expected-operator", "expected an operator after {previous}, found {found}");
constexpr Message<2> kExpectedEnd =
    defineMessage("expected-line-end", "expected the end of the line after {previous}, found {found}");
constexpr Message<> kUnclosedBracket = defineMessage("unclosed-bracket", "this '(' is never closed");
constexpr Message<> kUnopenedBracket = defineMessage("unopened-bracket", "this ')' closes no '('");
constexpr Message<> kRemoveOrOpen =
    defineMessage("remove-or-open", "remove it, or add the '(' that it needs");

using syntax::Nested;

constexpr int levelOf(Form form) {
  switch (form) {
    case Form::Or: return 1;
    case Form::And: return 2;
    case Form::Equal:
    case Form::NotEqual: return 3;
    case Form::Add:
    case Form::Subtract: return 5;
    default: return isComparison(form) ? 4 : isInfix(form) ? 6 : 0;
  }
}

// Parses what follows the instruction of one line.
class ParameterParser {
 public:
  ParameterParser(const Source& source, Span instruction, Program& program, Diagnostics& diagnostics)
      : nodes_(program.expressions),
        instruction_(instruction),
        lexer_(source, instruction.end(), program, diagnostics),
        cursor_(lexer_, source, diagnostics) {}

  // line = NUMBER ("let" name "=" {name "="} expression | "print" (text | expression)
  //               | "if" expression | "goto" expression | "read" name)
  void parse(Line& line) {
    line.targets = {Expression(nodes_.size()), Expression(nodes_.size())};
    if (line.action == Action::Print && cursor_.at(Kind::Text)) {
      line.action = Action::PrintText;
      line.text = cursor_.advance().value;
    } else {
      if (line.action == Action::Let || line.action == Action::Read) targets(line);
      if (line.action != Action::Read) line.value = syntax::climb(*this);
    }
    if (!cursor_.at(Kind::EndOfFile)) leftOver(line.action);
    if (cursor_.recovering() && line.value) line.value = nodes_.add({Form::Invalid, 0, instruction_});
  }

  // operand = number | name | "(" expression ")" | ("-" | "+" | "!") operand
  Expression operand() {
    if (cursor_.at(Kind::Number)) return leaf(Form::Number);
    if (cursor_.at(Kind::Register)) return leaf(Form::Variable);
    if (cursor_.at(Kind::Open)) return brackets();
    const Form sign = currentOperator();
    if (sign != Form::Subtract && sign != Form::Add && sign != Form::Not) return missingOperand();
    const auto level = cursor_.nest(Nested::Prefixes);
    const Span span = cursor_.advance().span;
    operand();
    return nodes_.addPrefix(sign == Form::Subtract ? Form::Negate
                            : sign == Form::Add    ? Form::Plus
                                                   : Form::Not,
                            span);
  }
  int infixLevel() const { return levelOf(currentOperator()); }
  Form takeInfix() { return Form(cursor_.advance().value); }
  Expression combine(Expression left, Form form, Expression /*right*/) { return nodes_.addInfix(form, left); }

 private:
  using Kind = TokenKind;

  Form currentOperator() const {
    return cursor_.at(Kind::Operator) ? Form(cursor_.current().value) : Form::Invalid;
  }

  Expression leaf(Form form) {
    const Token token = cursor_.advance();
    return nodes_.add({form, token.value, token.span});
  }

  void targets(Line& line) {
    if (!cursor_.at(Kind::Register)) return void(expected(kExpectedRegister));
    do {
      leaf(Form::Variable);
      ++line.targets.last.number;
      if (line.action == Action::Read) return;
      if (!cursor_.accept(Kind::Assign)) expected(kExpectedAssign);
    } while (cursor_.at(Kind::Register) && cursor_.peek().kind == Kind::Assign);
  }

  Expression brackets() {
    const auto level = cursor_.nest(Nested::Brackets);
    const Span open = cursor_.advance().span;
    ++depth_;
    syntax::climb(*this);
    if (!cursor_.at(Kind::EndOfFile)) {
      if (!cursor_.accept(Kind::Close)) expected(kExpectedOperator);
    } else if (!cursor_.recovering()) {
      const std::string closers(depth_, ')');
      cursor_.error(open, kUnclosedBracket)
          .mend(previous().after(), closers, syntax::kAddHere(quote(closers)));
    }
    --depth_;
    return nodes_.add({Form::Brackets, 0, open.through(previous())});
  }

  Span previous() const {
    return cursor_.previous().span.length > 0 ? cursor_.previous().span : instruction_;
  }

  void expected(const Message<2>& message) {
    const std::string before = quote(previous().in(cursor_.source()));
    if (cursor_.at(Kind::EndOfFile))
      return void(cursor_.error(previous().after(), message(before, Text(syntax::kEndOfLine))));
    cursor_.expected(message, before);
  }

  Expression missingOperand() {
    expected(habits::kExpectedAfter);
    return nodes_.add({Form::Invalid, 0, previous().after()});
  }

  void leftOver(Action action) {
    if (action == Action::PrintText || action == Action::Read) return expected(kExpectedEnd);
    if (!cursor_.at(Kind::Close)) return expected(kExpectedOperator);
    Diagnostic& error = cursor_.error(cursor_.span(), kUnopenedBracket);
    if (cursor_.peek().kind == Kind::EndOfFile || cursor_.peek().kind == Kind::Operator)
      error.mend(cursor_.span(), "", kRemoveOrOpen);
  }

  syntax::Expressions& nodes_;
  Span instruction_;
  Lexer lexer_;
  syntax::Cursor<Lexer> cursor_;
  size_t depth_ = 0;  // in brackets
};

}  // namespace

Line parseInstruction(const Source& source, std::string_view text, Program& program,
                      Diagnostics& diagnostics) {
  const Span word = spanOf(source, syntax::firstWordOf(text));
  Line line{.action = actionOf(word.in(source))};
  if (line.action != Action::Invalid) {
    ParameterParser(source, word, program, diagnostics).parse(line);
  } else if (!reportOddByte(source, word, diagnostics)) {
    diagnostics.error(word, text.empty() ? Text(kNoInstruction) : kUnknownInstruction(quote(word.in(source))))
        .note({}, kAllInstructions);
  }
  return line;
}

}  // namespace whilec::lang::basic
