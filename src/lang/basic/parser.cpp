// Parses BASIC-lite in two steps: first the line numbers, which say what the program consists of and in
// what order, and then each line that is left, by itself. So no slip can spread past its line.
#include <fmt/format.h>

#include <cstdlib>

#include "lang/basic/basic.h"
#include "lang/basic/lexer.h"
#include "lang/basic/line.h"
#include "syntax/characters.h"
#include "syntax/precedence.h"
#include "syntax/suggest.h"

namespace whilec::lang::basic {
namespace {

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
    // What holds an error gives way to an Invalid node, so that no other error follows from it.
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
    if (!cursor_.at(Kind::Register)) return void(expectedNext("the name of a register"));
    do {
      leaf(Form::Variable);
      ++line.targets.last.number;
      if (line.action == Action::Read) return;
      if (cursor_.accept(Kind::Assign)) continue;
      Diagnostic& error = expectedNext("'='");
      if (currentOperator() == Form::Equal) error.mend(cursor_.span(), "=", "'==' compares, and '=' assigns");
    } while (cursor_.at(Kind::Register) && cursor_.peek().kind == Kind::Assign);
  }

  Expression brackets() {
    const auto level = cursor_.nest(Nested::Brackets);
    const Span open = cursor_.advance().span;
    syntax::climb(*this);
    if (cursor_.at(Kind::EndOfFile)) {
      cursor_.error(open, "this '(' is never closed").mend(previous().after(), ")", "add ')'");
    } else if (!cursor_.accept(Kind::Close)) {
      missingOperator();
    }
    return nodes_.add({Form::Brackets, 0, open.through(previous())});
  }

  Span previous() const {
    return cursor_.previous().span.length > 0 ? cursor_.previous().span : instruction_;
  }

  Diagnostic& expectedNext(std::string_view what) {
    const std::string wanted = fmt::format("{} after {}", what, quote(previous().in(cursor_.source())));
    if (!cursor_.at(Kind::EndOfFile)) return cursor_.expected(wanted);
    return cursor_.error(previous().after(), fmt::format("expected {}, found the end of the line", wanted));
  }

  Expression missingOperand() {
    Diagnostic& error = expectedNext("a value");
    if (cursor_.at(Kind::Text)) error.note({}, "text can only be printed, by a 'print' of its own");
    if (cursor_.text() == ">" && previous().in(cursor_.source()) == "<") {
      error.mend(previous().through(cursor_.span()), "!=", "'not equal' is written '!='");
    }
    return nodes_.add({Form::Invalid, 0, previous().after()});
  }

  void missingOperator() {
    if (cursor_.at(Kind::Assign)) {
      cursor_
          .error(cursor_.span(),
                 "'=' cannot stand in an expression: it only assigns, after 'let' and a register")
          .mend(cursor_.span(), "==", "to compare, write '=='");
    } else if (cursor_.at(Kind::Open) && cursor_.previous().kind == Kind::Register) {
      expectedNext("an operator").note({}, "BASIC-lite has no functions, and multiplying needs a '*'");
    } else if (syntax::equalsIgnoringCase(cursor_.text().substr(0, 4), "then") ||
               syntax::equalsIgnoringCase(cursor_.text().substr(0, 4), "goto")) {
      expectedNext("an operator").note({}, std::string(kAdviceOnThen));
    } else {
      expectedNext("an operator");
    }
  }

  void leftOver(Action action) {
    if (action == Action::PrintText || action == Action::Read) {
      expectedNext("the end of the line")
          .note({}, action == Action::Read ? "each 'read' takes one register"
                                           : "each 'print' takes one text or one expression");
    } else if (cursor_.at(Kind::Close)) {
      cursor_.error(cursor_.span(), "this ')' closes no '('")
          .mend(cursor_.span(), "", "remove it, or add the '(' that it needs");
    } else {
      missingOperator();
    }
  }

  syntax::Expressions& nodes_;
  Span instruction_;
  Lexer lexer_;
  syntax::Cursor<Lexer> cursor_;
};

class Parser {
 public:
  Parser(const Source& source, Program& program, Diagnostics& diagnostics)
      : source_(source), program_(program), diagnostics_(diagnostics) {}

  void run() {
    forEachLine(source_, [this](std::string_view line) { readNumber(line); });
    const auto byNumber = [](const LineNumber& left, const LineNumber& right) {
      return std::abs(left.value) < std::abs(right.value);
    };
    if (!std::is_sorted(numbered_.begin(), numbered_.end(), byNumber))
      std::stable_sort(numbered_.begin(), numbered_.end(), byNumber);

    // A deletion now directly follows the lines that it deletes.
    size_t kept = 0;
    for (const LineNumber& line : numbered_) {
      if (line.value > 0) numbered_[kept++] = line;
      while (line.value < 0 && kept > 0 && numbered_[kept - 1].value == -line.value) --kept;
    }
    numbered_.resize(kept);
    program_.lines.reserve(kept);
    for (const LineNumber& line : numbered_) {
      if (!diagnostics_.stopped()) parseLine(line);
    }
  }

 private:
  void readNumber(std::string_view line) {
    const std::optional<LineNumber> number = readLineNumber(line);
    if (number && number->value <= kLargestLineNumber) {
      if (number->value != 0) numbered_.push_back(*number);
      return;
    }
    program_.isComplete = false;
    const Span word = spanOf(source_, line.substr(0, line.find_first_of(" \t")));
    if (diagnostics_.fullAt(word.offset) || reportOddByte(word)) return;
    if (number) {
      diagnostics_.error(word,
                         fmt::format("this line number is too large: the largest is {}", kLargestLineNumber));
      return;
    }
    Diagnostic& error =
        diagnostics_.error(word, fmt::format("expected a line number, found {}", quote(word.in(source_))));
    const auto digits =
        static_cast<uint32_t>(std::find_if_not(line.begin(), line.end(), syntax::isDigit) - line.begin());
    if (digits > 0 && syntax::isLetter(line[digits])) {
      error.mend({word.offset + digits, 0}, " ", "put a space after the number");
    } else {
      error.note({}, "each line begins with a whole number, as in '10 print a'; a comment begins with 0");
    }
  }

  // An invisible or pasted character explains a strange word better than anything else could.
  bool reportOddByte(Span word) {
    for (uint32_t offset = word.offset; offset < word.end(); ++offset) {
      const char byte = source_.text()[offset];
      if (byte >= ' ' && byte <= '~') continue;
      reportStray(source_, offset, diagnostics_);
      return true;
    }
    return false;
  }

  void parseLine(const LineNumber& numbered) {
    Line line{numbered.value, spanOf(source_, numbered.word)};
    const std::string_view rest = numbered.rest;
    Span word = spanOf(source_, rest.substr(0, rest.find_first_of(" \t")));
    line.action = actionOf(word.in(source_));
    if (line.action == Action::Invalid && !diagnostics_.fullAt(word.offset))
      line.action = mendInstruction(word, rest);
    if (line.action == Action::Invalid) {
      program_.isComplete = false;
    } else {
      ParameterParser(source_, word, program_, diagnostics_).parse(line);
    }
    program_.lines.add(line);
  }

  // Reports an unknown instruction. If the meant one is clear, `word` ends where its parameter begins.
  Action mendInstruction(Span& word, std::string_view rest) {
    constexpr std::string_view kAll = "'let', 'print', 'if', 'goto' and 'read'";
    if (rest.empty()) {
      diagnostics_.error(word, "expected an instruction after the line number")
          .note({}, fmt::format("the instructions are {}; a negative number deletes a line", kAll));
      return Action::Invalid;
    }
    if (reportOddByte(word)) return Action::Invalid;
    const std::string_view spelling = word.in(source_);
    const std::string_view letters =
        rest.substr(0, std::find_if_not(rest.begin(), rest.end(), syntax::isLetter) - rest.begin());
    if (const Action action = actionOf(letters); action != Action::Invalid) {
      word = spanOf(source_, letters);
      diagnostics_.error(word, fmt::format("expected a space after the instruction {}", quote(letters)))
          .mend(word.after(), " ", "add it here");
      return action;
    }
    const size_t afterName =
        rest.find_first_not_of(" \t", syntax::endOfForeignWord(source_, word.offset) - word.offset);
    if (!letters.empty() && afterName != std::string_view::npos && rest[afterName] == '=') {
      diagnostics_.error(word, fmt::format("expected an instruction, found {}", quote(spelling)))
          .mend(word.before(), "let ", "an assignment begins with 'let'");
      word = word.before();
      return Action::Let;
    }

    Diagnostic& error = diagnostics_.error(word, fmt::format("unknown instruction {}", quote(spelling)));
    const std::string_view meant =
        syntax::equalsIgnoringCase(spelling, "input") ? "read" : syntax::nearestWord(spelling, kInstructions);
    if (syntax::equalsIgnoringCase(spelling, "rem")) {
      error.note({}, "a comment is a line with the number 0");
    } else if (!meant.empty()) {
      error.mend(word, std::string(meant), fmt::format("did you mean '{}'?", meant));
      return actionOf(meant);
    } else {
      error.note({}, fmt::format("the instructions are {}", kAll));
    }
    return Action::Invalid;
  }

  const Source& source_;
  Program& program_;
  Diagnostics& diagnostics_;
  std::vector<LineNumber> numbered_;
};

}  // namespace

Program parse(const Source& source, Diagnostics& diagnostics) {
  Program program;
  program.expressions.reserve(source.text().size() / 4);
  Parser(source, program, diagnostics).run();
  nameLines(source, diagnostics);
  return program;
}

}  // namespace whilec::lang::basic
