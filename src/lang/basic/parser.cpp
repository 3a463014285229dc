// Parses BASIC-lite in two steps: first the line numbers, which say what the program consists of and in
// what order, and then each line that is left, by itself. So no slip can spread past its line.
#include <algorithm>
#include <cstdlib>

#include "lang/basic/lexer.h"
#include "lang/basic/line.h"
#include "syntax/cursor.h"

namespace whilec::lang::basic {
namespace {

using syntax::Nested;

constexpr Message<1> kNoLineNumber =
    defineMessage("missing-line-number",
                  "expected a line number, found {found}: each line begins with one, as in '10 print a'");
constexpr Message<1> kHugeLineNumber =
    defineMessage("line-number-too-large", "this line number is too large: the largest is {limit}");
constexpr Message<> kNoInstruction = defineMessage(
    "missing-instruction", "expected an instruction after the line number: a negative number deletes a line");
constexpr Message<1> kUnknownInstruction = defineMessage("unknown-instruction", "unknown instruction {word}");
constexpr Message<2> kExpectedVariable =
    defineMessage("expected-register", "expected the name of a variable after {previous}, found {found}");
constexpr Message<2> kExpectedAssign =
    defineMessage("expected-assign", "expected '=' after {previous}, found {found}");
constexpr Message<2> kExpectedOperator =
    defineMessage("expected-operator", "expected an operator after {previous}, found {found}");
constexpr Message<2> kExpectedEnd =
    defineMessage("expected-line-end", "expected the end of the line after {previous}, found {found}");
constexpr Message<> kUnclosedBracket = defineMessage("unclosed-bracket", "this '(' is never closed");
constexpr Message<> kUnopenedBracket = defineMessage("unopened-bracket", "this ')' closes no '('");

constexpr uint8_t levelOf(Form form) {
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

// In the order in which they run, without comments and what is deleted. Lines that lack a number come
// last, with the number 0.
std::vector<LineNumber> linesOf(const Source& source) {
  std::vector<LineNumber> lines;
  std::vector<LineNumber> unnumbered;
  lines.reserve(source.text().size() / 12);
  forEachLine(source, [&](std::string_view line) {
    const std::optional<LineNumber> number = readLineNumber(line);
    if (!number || number->value > kLargestLineNumber)
      return unnumbered.push_back({0, line.substr(0, 0), line});
    if (number->value != 0) lines.push_back(*number);
  });
  const auto byNumber = [](const LineNumber& left, const LineNumber& right) {
    return std::abs(left.value) < std::abs(right.value);
  };
  if (!std::is_sorted(lines.begin(), lines.end(), byNumber))
    std::stable_sort(lines.begin(), lines.end(), byNumber);

  // A deletion now directly follows the lines that it deletes.
  size_t kept = 0;
  for (const LineNumber& line : lines) {
    if (line.value > 0) lines[kept++] = line;
    while (line.value < 0 && kept > 0 && lines[kept - 1].value == -line.value) --kept;
  }
  lines.resize(kept);
  lines.insert(lines.end(), unnumbered.begin(), unnumbered.end());
  return lines;
}

class Parser : syntax::Cursor<Parser, Lexer> {
 public:
  explicit Parser(Syntax& syntax) : Cursor(syntax, Lexer(syntax)) {}

  // line = number ("let" name "=" {name "="} expression | "print" (text | expression)
  //               | "if" expression | "goto" expression | "read" name)
  void line(const LineNumber& number) {
    if (isStopped_) return;
    constexpr std::array kActions{Action::Assign, Action::Write, Action::Guard, Action::Goto, Action::Read};
    jumpTo(spanOf(syntax_.source, number.rest).offset);
    begin(token_.kind <= Kind::Read ? kActions[static_cast<size_t>(token_.kind)] : Action::Unknown);
    previous_.span = spanOf(syntax_.source, number.word);
    statement_.span = previous_.span.before();
    if (number.value == 0 || statement_.action == Action::Unknown) refuse(number);

    if (accept(Kind::Let)) {
      targets();
      statement_.value = climb();
    } else if (accept(Kind::Print)) {
      statement_.value = at(Kind::Text) ? leaf(Form::Text, Type::String) : climb();
    } else if (accept(Kind::If)) {
      statement_.value = climb();
    } else if (accept(Kind::Goto)) {
      statement_.target = climb();
    } else if (accept(Kind::Read)) {
      statement_.target = name();
    }
    if (!at(Kind::EndOfLine)) leftOver();
    finish();
    syntax_.lineNumbers.add(number.value);
  }

 private:
  friend Cursor;

  void targets() {
    do {
      statement_.target = name();
      if (!accept(Kind::Assign)) expected(kExpectedAssign, quoted(previous_));
    } while (at(Kind::Name) && peek().kind == Kind::Assign);
  }

  // expression = operand {operator operand}, grouped by levelOf
  // operand = number | name | "(" expression ")" | ("-" | "+" | "!") operand
  Expression operand() {
    if (at(Kind::Number)) return leaf(Form::Number, Type::Real);
    if (at(Kind::Name)) return name();
    if (at(Kind::Open)) return brackets();
    const Form sign = infix().form;
    if (sign != Form::Subtract && sign != Form::Add && sign != Form::Not) {
      expected(syntax::kExpectedAfter, quoted(previous_));
      return missing();
    }
    const auto level = nest(Nested::Prefixes);
    const Span first = token_.span;
    accept(Kind::Operator);
    operand();
    return unary(sign == Form::Subtract ? Form::Negate : sign == Form::Add ? Form::Plus : Form::Not, first);
  }

  Expression brackets() {
    const auto level = nest(Nested::Brackets);
    const Span open = token_.span;
    accept(Kind::Open);
    climb();
    if (at(Kind::EndOfLine)) failAt(Cause::Unexpected, open, kUnclosedBracket);
    if (!accept(Kind::Close)) expected(kExpectedOperator, quoted(previous_));
    return unary(Form::Brackets, open);
  }

  syntax::Infix infix() const {
    const Form form = at(Kind::Operator) ? Form(token_.value) : Form::Invalid;
    return {levelOf(form), form};
  }

  Expression name() {
    if (at(Kind::Name)) return leaf(Form::Name);
    expected(kExpectedVariable, quoted(previous_));
    return missing();
  }

  // For a line that does not begin with a number and an instruction.
  void refuse(const LineNumber& number) {
    const Span word = spanOf(syntax_.source, syntax::firstWordOf(number.rest));
    const std::string shown = quote(word.in(syntax_.source));
    if (number.value != 0)
      return failAt(Cause::Unexpected, word,
                    word.length == 0 ? Text(kNoInstruction) : kUnknownInstruction(shown));
    failAt(Cause::Unexpected, word,
           readLineNumber(number.rest) ? kHugeLineNumber(kLargestLineNumber) : kNoLineNumber(shown));
  }

  void leftOver() {
    if (statement_.isBroken) return;
    if (statement_.action == Action::Read || previous_.kind == Kind::Text)
      return expected(kExpectedEnd, quoted(previous_));
    if (at(Kind::Close)) return failAt(Cause::Unexpected, token_.span, kUnopenedBracket);
    expected(kExpectedOperator, quoted(previous_));
  }

  bool atNextStatement() const { return at(Kind::EndOfLine); }
};

}  // namespace

void parse(Syntax& syntax, const Options& /*options*/) {
  for (const std::string_view name : kStandardVariables) syntax.names.intern(name);
  syntax.reals.reserve(syntax.source.text().size() / 16);
  const std::vector<LineNumber> lines = linesOf(syntax.source);
  syntax.lineNumbers.reserve(lines.size());
  Parser parser(syntax);
  for (const LineNumber& line : lines) parser.line(line);
}

}  // namespace whilec::lang::basic
