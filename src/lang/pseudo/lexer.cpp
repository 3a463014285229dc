#include "lang/pseudo/lexer.h"

#include <fmt/format.h>

#include <utility>

#include "syntax/characters.h"
#include "syntax/decimal.h"

namespace whilec::lang::pseudo {
namespace {

using syntax::isDigit;

// Signs from other languages, each with Pseudo's own sign or else with advice.
constexpr std::string_view kNoBrackets =
    "Pseudo needs no brackets: an operator stands before its two operands, so (a + b) * c is '* + a b c'";
constexpr auto kHabits = std::to_array<syntax::Respelling>({
    {":=", "<-"},
    {"&&", "AND"},
    {"||", "OR"},
    {"{", "<!"},
    {"}", "!>"},
    {"(", "", kNoBrackets},
    {")", "", kNoBrackets},
    {"[", "", "the character at position n of s is '* s n'"},
    {";", "", "a statement ends with its line"},
    {",", "", "a statement takes one name or value: give each a line of its own"},
    {"#", "", "Pseudo has no comments"},
});

// What a backslash and this character stand for, or 0 if they stand for themselves.
constexpr char unescape(char letter) {
  if (letter == 'n') return '\n';
  if (letter == 't') return '\t';
  return letter == '\\' || letter == '"' || letter == '\'' ? letter : '\0';
}

}  // namespace

Token Lexer::next() {
  Kind kind = Kind::LineEnd;
  do {
    while (syntax::isBlank(peek())) ++offset_;
    start_ = offset_;
    kind = scan();
  } while (kind == Kind::LineEnd && lineIsEmpty_);
  const bool startsLine = std::exchange(lineIsEmpty_, kind == Kind::LineEnd);
  return {kind, startsLine, value_, span()};
}

TokenKind Lexer::scan() {
  if (offset_ == text_.size()) return Kind::EndOfFile;
  const char first = text_[offset_++];
  if (syntax::isLetter(first)) return word();
  if (isDigit(first) || (first == '-' && isDigit(peek()))) return number();
  switch (first) {
    case '\n': lineHasSlip_ = inCondition_ = false; return Kind::LineEnd;
    case '"':
    case '\'': return quoted();
    case '+': return Kind::Add;
    case '-': return accept('>') ? Kind::RightArrow : Kind::Subtract;
    case '*': return Kind::Multiply;
    case '/': return Kind::Divide;
    case '%': return Kind::Remainder;
    case '=': return Kind::Equal;
    case '>': return accept('=') ? Kind::GreaterEqual : Kind::Greater;
    case '<':
      if (inCondition_ && peek() == '-' && isDigit(peek(1))) return Kind::Less;
      if (accept('-')) return Kind::LeftArrow;
      if (accept('!')) return Kind::Open;
      return accept('=') ? Kind::LessEqual : Kind::Less;
    case '!':
      if (accept('>')) return Kind::Close;
      return accept('=') ? Kind::NotEqual : stray();
    default: return syntax::endOfForeignWord(source_, start_) > offset_ && first != '_' ? word() : stray();
  }
}

TokenKind Lexer::word() {
  while (syntax::isNameCharacter(peek())) ++offset_;
  bool foreign = !syntax::isAscii(text_[start_]);
  if (foreign || !syntax::isAscii(peek())) {
    const uint32_t end = syntax::endOfForeignWord(source_, start_);
    foreign = std::exchange(offset_, end) != end;
  }
  const uint32_t known = program_.names.size();
  value_ = program_.names.intern(span().in(source_)).number;
  if (foreign && value_ == known) syntax::reportForeignName(source_, span(), diagnostics_);
  if (value_ >= kKeywords.size()) return Kind::Name;
  inCondition_ |= Kind(value_) == Kind::If || Kind(value_) == Kind::While;
  return Kind(value_);
}

TokenKind Lexer::literal(Literal value) {
  value_ = program_.literals.add(value).number;
  return Kind::Literal;
}

TokenKind Lexer::number() {
  while (isDigit(peek())) ++offset_;
  const bool isReal = accept('.');
  while (isDigit(peek())) ++offset_;
  const bool isNegative = text_[start_] == '-';
  const double size = syntax::decimalValue(span().in(source_).substr(isNegative ? 1 : 0));
  if (isReal) return literal({Type::Real, isNegative ? -size : size});
  // Subtracting from 0 keeps -0 an ordinary zero.
  return literal({Type::Integer, isNegative ? 0 - size : size});
}

TokenKind Lexer::quoted() {
  const char mark = text_[start_];
  std::string& bytes = program_.bytes;
  const auto first = static_cast<uint32_t>(bytes.size());
  while (!accept(mark)) {
    if (offset_ == text_.size() || peek() == '\n') {
      report()
          .error(span(), fmt::format("this {} is never closed", mark == '"' ? "text" : "character"))
          .mend(span().after(), {mark}, fmt::format("end it with {} on the same line", mark));
      return Kind::Invalid;
    }
    const char escaped = peek() == '\\' ? unescape(peek(1)) : '\0';
    bytes += escaped != 0 ? escaped : peek();
    offset_ += escaped != 0 ? 2 : 1;
  }
  if (mark == '\'') return character(std::string_view(bytes).substr(first));
  syntax::checkLiteralEncoding(source_, span(), diagnostics_);
  return literal(
      {.type = Type::String, .start = first, .count = static_cast<uint32_t>(bytes.size()) - first});
}

TokenKind Lexer::character(std::string_view bytes) {
  if (!syntax::checkLiteralEncoding(source_, span(), diagnostics_)) return Kind::Invalid;
  if (bytes.size() == 1) return literal({Type::Character, static_cast<double>(bytes.front())});

  const auto startsLetter = [](char byte) { return (byte & 0xC0) != 0x80; };
  const auto letters = std::count_if(bytes.begin(), bytes.end(), startsLetter);
  const std::string reason = letters == 0   ? "these quotes hold none"
                             : letters == 1 ? fmt::format("{} takes {} bytes", quote(bytes), bytes.size())
                                            : fmt::format("{} has {} characters", quote(bytes), letters);
  report()
      .error(span(), "a Carattere is one byte, but " + reason)
      .mend(span(), fmt::format("\"{}\"", text_.substr(start_ + 1, span().length - 2)),
            letters == 1 ? "an accented letter needs a Stringa, in double quotes"
                         : "a Stringa, in double quotes, has any length");
  return Kind::Invalid;
}

TokenKind Lexer::stray() {
  const std::string_view rest = text_.substr(start_);
  const bool afterDigit = start_ > 0 && isDigit(text_[start_ - 1]);
  const auto* habit = std::find_if(kHabits.data(), kHabits.data() + kHabits.size(),
                                   [&](const auto& known) { return rest.starts_with(known.usual); });
  if (rest.front() == ',' && afterDigit && isDigit(peek())) {
    report().error(span(), "a Reale has a point, not a comma").mend(span(), ".", "write '.' here");
  } else if (rest.front() == '.' && isDigit(peek())) {
    report().error(span(), "a number begins with a digit, and has one point at most");
  } else if (habit != kHabits.data() + kHabits.size()) {
    offset_ = start_ + static_cast<uint32_t>(habit->usual.size());
    Diagnostic& error =
        report().error(span(), fmt::format("{} has no meaning in Pseudo", quote(habit->usual)));
    if (habit->advice.empty()) {
      error.mend(span(), std::string(habit->typed), fmt::format("write {} instead", quote(habit->typed)));
    } else {
      error.note({}, std::string(habit->advice));
    }
  } else {
    offset_ = start_ + syntax::reportStray(source_, start_, report()).length;
  }
  return Kind::Invalid;
}

Diagnostics& Lexer::report() { return std::exchange(lineHasSlip_, true) ? unshown_ : diagnostics_; }

}  // namespace whilec::lang::pseudo
