#include "lang/basic/lexer.h"

#include <array>
#include <cmath>
#include <map>
#include <utility>

#include "lang/basic/line.h"
#include "support/unicode.h"
#include "syntax/decimal.h"

namespace whilec::lang::basic {
namespace {

using syntax::Flaw;

// In the order of TokenKind.
constexpr std::array<std::string_view, 5> kInstructions{"let", "print", "if", "goto", "read"};
// In bytes: an instruction, and the widest kind of space.
constexpr size_t kLongestHead = 8;

}  // namespace

Token Lexer::next() {
  start_ = position_ = skipBlanks(position_);
  const Kind kind = atLineEnd() ? Kind::EndOfLine : scan();
  return {kind, false, value_, span()};
}

TokenKind Lexer::scan() {
  if (std::exchange(isFirst_, false)) {
    const std::string_view head = text_.substr(start_, kLongestHead);
    const std::string_view word = syntax::firstWordOf(head.substr(0, head.find('\n')));
    for (size_t kind = 0; kind < kInstructions.size(); ++kind) {
      if (!syntax::equalsIgnoringCase(word, kInstructions[kind])) continue;
      position_ += static_cast<uint32_t>(word.size());
      return Kind(kind);
    }
  }
  const char first = peek();
  if (syntax::isLetter(first)) return name();
  if (syntax::isDigit(first) || first == '.') return number();
  ++position_;
  switch (first) {
    case '"': return text();
    case '(': return Kind::Open;
    case ')': return Kind::Close;
    case '+': return sign(Form::Add);
    case '-': return sign(Form::Subtract);
    case '*': return sign(Form::Multiply);
    case '/': return sign(Form::Divide);
    case '%': return sign(Form::Remainder);
    case '<': return sign(acceptPastBlanks('=') ? Form::LessEqual : Form::Less);
    case '>': return sign(acceptPastBlanks('=') ? Form::GreaterEqual : Form::Greater);
    case '!': return sign(acceptPastBlanks('=') ? Form::NotEqual : Form::Not);
    case '=': return acceptPastBlanks('=') ? sign(Form::Equal) : Kind::Assign;
    case '&':
    case '|':
      if (acceptPastBlanks(first)) return sign(first == '&' ? Form::And : Form::Or);
      [[fallthrough]];
    default: position_ = start_; return invalid(skipStray());
  }
}

TokenKind Lexer::name() {
  std::string_view written = takeWhile(syntax::isNameCharacter);
  if (atForeignLetter()) return invalid(skipStray());
  if (written.data() == joined_.data() && !syntax_.names.find(written))
    written = syntax_.source.keep(joined_);
  value_ = syntax_.names.intern(written).number;
  return Kind::Name;
}

TokenKind Lexer::number() {
  const std::string_view digits = takeWhile([](char byte) { return syntax::isDigit(byte) || byte == '.'; });
  if (digits == "." || digits.find('.') != digits.rfind('.')) return invalid(Flaw::MalformedNumber);
  const double real = syntax::decimalValue(digits);
  if (std::isinf(real)) return invalid(Flaw::HugeNumber);
  value_ = static_cast<uint32_t>(syntax_.reals.size());
  syntax_.reals.push_back(real);
  return Kind::Number;
}

TokenKind Lexer::text() {
  constexpr std::string_view kEscapes = "nt\"\\";
  constexpr std::string_view kMeanings = "\n\t\"\\";
  std::string bytes;
  bool hasUnknownEscape = false;
  while (!accept('"')) {
    if (atLineEnd()) return invalid(Flaw::UnclosedText);
    if (!accept('\\')) {
      bytes += text_[position_++];
    } else if (const size_t escape = kEscapes.find(peek()); escape != std::string_view::npos) {
      bytes += kMeanings[escape];
      ++position_;
    } else {
      hasUnknownEscape = true;
    }
  }
  if (hasUnknownEscape) return invalid(Flaw::UnknownEscape);
  if (findInvalidUtf8(spelling()) != std::string_view::npos) return invalid(Flaw::NotUtf8);
  value_ = static_cast<uint32_t>(syntax_.texts.size());
  syntax_.texts.push_back(std::move(bytes));
  return Kind::Text;
}

TokenKind Lexer::sign(Form form) {
  value_ = static_cast<uint32_t>(form);
  return Kind::Operator;
}

TokenKind Lexer::invalid(Flaw flaw) {
  value_ = static_cast<uint32_t>(flaw);
  return Kind::Invalid;
}

uint32_t Lexer::skipBlanks(uint32_t offset) const {
  while (syntax::isBlank(text_.data()[offset])) ++offset;
  return syntax::isAscii(text_.data()[offset]) ? offset : syntax::skipBlanks(text_, offset);
}

bool Lexer::acceptPastBlanks(char wanted) {
  const uint32_t following = skipBlanks(position_);
  if (text_.data()[following] != wanted) return false;
  position_ = following + 1;
  return true;
}

std::string_view Lexer::takeWhile(auto belongs) {
  bool hasBlanks = false;
  for (uint32_t following = start_; belongs(text_.data()[following]); following = skipBlanks(position_)) {
    hasBlanks |= following != position_;
    position_ = following + 1;
  }
  if (!hasBlanks) return spelling();
  return joined_ = syntax::withoutBlanks(spelling());
}

Lexeme::Kind Lexer::classify(const Token& token) const {
  switch (token.kind) {
    case Kind::Name: return Lexeme::Kind::Identifier;
    case Kind::Number: return Lexeme::Kind::Real;
    case Kind::Text: return Lexeme::Kind::Text;
    case Kind::Operator:
    case Kind::Assign: return Lexeme::Kind::Operator;
    case Kind::Open:
    case Kind::Close: return Lexeme::Kind::Separator;
    default: return Lexeme::Kind::Keyword;
  }
}

void lex(Syntax& syntax, const Options& /*options*/) {
  // A line that is deleted further down is no part of the program, whatever it holds.
  std::map<int64_t, const char*> lastDeletions;
  forEachLine(syntax.source, [&](std::string_view line) {
    const std::optional<LineNumber> number = readLineNumber(line);
    if (number && number->value < 0) lastDeletions[-number->value] = line.data();
  });
  const auto add = [&syntax](Lexeme::Kind kind, std::string_view text) {
    if (!text.empty()) syntax.lexemes.push_back({kind, spanOf(syntax.source, text)});
  };
  Lexer lexer(syntax);
  forEachLine(syntax.source, [&](std::string_view line) {
    if (const std::optional<LineNumber> number = readLineNumber(line)) {
      add(Lexeme::Kind::LineNumber, number->word);
      line = number->rest;
      if (number->value <= 0) return add(Lexeme::Kind::Comment, line);
      const auto deletion = lastDeletions.find(number->value);
      if (deletion != lastDeletions.end() && line.data() < deletion->second)
        return add(Lexeme::Kind::Deleted, line);
    }
    lexer.seek(spanOf(syntax.source, line).offset);
    keepLexemes(lexer, syntax, TokenKind::EndOfLine);
  });
}

std::vector<std::string_view> keywords(const Options& /*options*/) {
  return {kInstructions.begin(), kInstructions.end()};
}

}  // namespace whilec::lang::basic
