#include "lang/pseudo/lexer.h"

#include <utility>

#include "lang/habits/messages.h"
#include "syntax/blanks.h"
#include "syntax/decimal.h"

namespace whilec::lang::pseudo {
namespace {

using syntax::isDigit;

constexpr Message<1> kNoCharacter = defineMessage(
    "single-quotes",
    "a Carattere is one byte, but these quotes hold {count}: a Stringa, in double quotes, has any length");

// What a backslash and this character stand for, or 0 if they stand for themselves.
constexpr char unescape(char letter) {
  if (letter == 'n') return '\n';
  if (letter == 't') return '\t';
  return letter == '\\' || letter == '"' || letter == '\'' ? letter : '\0';
}

}  // namespace

Token Lexer::next() {
  while (syntax::isBlank(peek())) ++offset_;
  if (!syntax::isAscii(peek())) offset_ = syntax::skipBlanks(text_, offset_);
  start_ = offset_;
  if (failed_ || offset_ == text_.size() || peek() == '\n')
    return {.span = {offset_, peek() == '\n' ? 1U : 0U}};
  const Kind kind = scan();
  failed_ = kind == Kind::Invalid;
  return {kind, false, value_, span()};
}

TokenKind Lexer::scan() {
  const char first = text_[offset_++];
  if (syntax::isLetter(first)) return word();
  if (isDigit(first) || (first == '-' && isDigit(peek()))) return number();
  switch (first) {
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
      diagnostics_.error(span(), habits::kUnclosedText);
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
  diagnostics_.error(span(), kNoCharacter(bytes.size()));
  return Kind::Invalid;
}

TokenKind Lexer::stray() {
  offset_ = start_ + syntax::reportStray(source_, start_, diagnostics_).length;
  return Kind::Invalid;
}

}  // namespace whilec::lang::pseudo
