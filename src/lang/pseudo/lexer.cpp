#include "lang/pseudo/lexer.h"

#include <algorithm>
#include <utility>

#include "support/unicode.h"
#include "syntax/blanks.h"
#include "syntax/decimal.h"

namespace whilec::lang::pseudo {
namespace {

using syntax::Flaw;
using syntax::isDigit;

// In the order of TokenKind.
constexpr std::array<std::string_view, 12> kKeywords{"Intero",     "Reale",  "Carattere", "Stringa",
                                                     "LEGGI",      "STAMPA", "MENTRE",    "SE",
                                                     "ALTRIMENTI", "ALLORA", "AND",       "OR"};

// What a backslash and this character stand for, or 0 if they stand for themselves.
constexpr char unescape(char letter) {
  if (letter == 'n') return '\n';
  if (letter == 't') return '\t';
  return letter == '\\' || letter == '"' || letter == '\'' ? letter : '\0';
}

}  // namespace

Lexer::Lexer(Syntax& syntax) : Scanner(syntax) {
  for (const std::string_view keyword : kKeywords) syntax.names.intern(keyword);
}

Token Lexer::next() {
  skipBlanks();
  start_ = position_;
  const Kind kind = atEnd() ? Kind::EndOfFile : scan();
  return {kind, false, value_, span()};
}

TokenKind Lexer::scan() {
  const char first = text_[position_++];
  if (syntax::isLetter(first)) return word();
  if (isDigit(first) || (first == '-' && isDigit(peek()))) return number();
  switch (first) {
    case '\n': return lineEnd();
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
      if (accept('=')) return Kind::NotEqual;
      [[fallthrough]];
    default: position_ = start_; return invalid(skipStray());
  }
}

TokenKind Lexer::word() {
  skipWhile(syntax::isNameCharacter);
  if (atForeignLetter()) return invalid(skipStray());
  value_ = syntax_.names.intern(spelling()).number;
  if (value_ >= kKeywords.size()) return Kind::Name;
  inCondition_ |= Kind(value_) == Kind::If || Kind(value_) == Kind::While;
  return Kind(value_);
}

// The checker rejects a number that is out of range.
TokenKind Lexer::number() {
  skipWhile(isDigit);
  const bool isReal = accept('.');
  skipWhile(isDigit);
  const bool isNegative = text_[start_] == '-';
  const double size = syntax::decimalValue(spelling().substr(isNegative ? 1 : 0));
  if (!isReal) {
    const auto bits = static_cast<uint32_t>(std::min<double>(size, UINT32_MAX));
    value_ = isNegative ? 0 - bits : bits;
    return Kind::IntegerLiteral;
  }
  value_ = static_cast<uint32_t>(syntax_.reals.size());
  syntax_.reals.push_back(isNegative ? -size : size);
  return Kind::RealLiteral;
}

TokenKind Lexer::quoted() {
  const char mark = text_[start_];
  std::string bytes;
  while (!accept(mark)) {
    if (atLineEnd()) return invalid(Flaw::UnclosedText);
    const char escaped = peek() == '\\' ? unescape(peek(1)) : '\0';
    bytes += escaped != 0 ? escaped : peek();
    position_ += escaped != 0 ? 2 : 1;
  }
  if (findInvalidUtf8(spelling()) != std::string_view::npos) return invalid(Flaw::NotUtf8);
  if (mark == '\'') {
    if (bytes.size() != 1) return invalid(Flaw::NotOneByte);
    value_ = static_cast<uint8_t>(bytes.front());
    return Kind::CharacterLiteral;
  }
  value_ = static_cast<uint32_t>(syntax_.texts.size());
  syntax_.texts.push_back(std::move(bytes));
  return Kind::StringLiteral;
}

TokenKind Lexer::lineEnd() {
  do skipBlanks();
  while (accept('\n'));
  inCondition_ = false;
  return Kind::EndOfLine;
}

TokenKind Lexer::invalid(Flaw flaw) {
  value_ = static_cast<uint32_t>(flaw);
  return Kind::Invalid;
}

void Lexer::skipBlanks() {
  skipWhile(syntax::isBlank);
  if (!syntax::isAscii(peek())) position_ = syntax::skipBlanks(text_, position_);
}

Lexeme::Kind Lexer::classify(const Token& token) const {
  switch (token.kind) {
    case Kind::Name: return Lexeme::Kind::Identifier;
    case Kind::IntegerLiteral: return Lexeme::Kind::Integer;
    case Kind::RealLiteral: return Lexeme::Kind::Real;
    case Kind::CharacterLiteral: return Lexeme::Kind::Character;
    case Kind::StringLiteral: return Lexeme::Kind::Text;
    case Kind::Open:
    case Kind::Close: return Lexeme::Kind::Separator;
    default: return token.kind <= Kind::Or ? Lexeme::Kind::Keyword : Lexeme::Kind::Operator;
  }
}

void lex(Syntax& syntax, const Options& /*options*/) {
  Lexer lexer(syntax);
  keepLexemes(lexer, syntax);
}

std::vector<std::string_view> keywords(const Options& /*options*/) {
  return {kKeywords.begin(), kKeywords.end()};
}

}  // namespace whilec::lang::pseudo
