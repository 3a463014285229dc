#include "lang/while/lexer.h"

#include <algorithm>
#include <utility>

namespace whilec::lang::whilelang {

using syntax::Flaw;

Lexer::Lexer(Syntax& syntax, const Options& options, bool givesComments)
    : Scanner(syntax), dialect_(*options.dialect), givesComments_(givesComments) {
  for (size_t number = 0; number < kTokenKindCount; ++number) {
    const auto kind = static_cast<Kind>(number);
    const std::string_view written = spellingOf(kind, dialect_);
    if (written.empty()) continue;
    Signs& signs = signs_[static_cast<size_t>(written[0])];
    if (syntax::isLetter(written[0])) {
      syntax.names.intern(written);
      keywords_.push_back(kind);
    } else if (written.size() == 1) {
      signs.single = kind;
    } else {
      const size_t place = signs.seconds[0] == 0 ? 0 : 1;
      signs.seconds[place] = written[1];
      signs.pairs[place] = kind;
    }
  }
}

Token Lexer::next() {
  for (;;) {
    skipWhile(syntax::isBlank);
    start_ = position_;
    if (accept('\n')) {
      startsLine_ = true;
    } else if (const Kind kind = scan(); kind != Kind::Comment || givesComments_) {
      return {kind, std::exchange(startsLine_, false), value_, span()};
    }
  }
}

[[gnu::always_inline]] inline TokenKind Lexer::scan() {
  const char first = peek();
  if (syntax::isLetter(first) || (first == '_' && dialect_.hasLeadingUnderscores)) return word();
  if (syntax::isDigit(first)) return number();
  // The longest sign wins.
  const Signs& signs = signs_[syntax::isAscii(first) ? first : 0];
  for (size_t pair = 0; pair < signs.pairs.size() && signs.seconds[pair] != 0; ++pair) {
    if (peek(1) != signs.seconds[pair]) continue;
    position_ += 2;
    return signs.pairs[pair];
  }
  if (signs.single != Kind::Invalid) {
    ++position_;
    return signs.single;
  }
  if (first == '#') return comment();
  if (atEnd()) return Kind::EndOfFile;
  return first == '"' ? text() : invalid(skipStray());
}

[[gnu::always_inline]] inline TokenKind Lexer::word() {
  skipWhile(syntax::isNameCharacter);
  if (atForeignLetter()) return invalid(skipStray());
  value_ = syntax_.names.intern(spelling()).number;
  return value_ < keywords_.size() ? keywords_[value_] : Kind::Name;
}

TokenKind Lexer::number() {
  skipWhile(syntax::isDigit);
  value_ = 0;
  for (const char digit : spelling()) value_ = value_ * 10 + static_cast<uint32_t>(digit - '0');
  return peek() == ':' && dialect_.has(Extension::Time) ? timeOfDay() : Kind::Number;
}

TokenKind Lexer::comment() {
  const size_t closer = dialect_.hasLineComments ? std::string_view::npos : text_.find('#', start_ + 1);
  if (closer == std::string_view::npos) {
    position_ = static_cast<uint32_t>(std::min(text_.find('\n', start_), text_.size()));
    return dialect_.hasLineComments ? Kind::Comment : invalid(Flaw::UnclosedComment);
  }
  position_ = static_cast<uint32_t>(closer + 1);
  if (spelling().find('\n') != std::string_view::npos) syntax_.longComments.push_back(span());
  return Kind::Comment;
}

TokenKind Lexer::invalid(Flaw flaw) {
  value_ = static_cast<uint32_t>(flaw);
  return Kind::Invalid;
}

Lexeme::Kind Lexer::classify(const Token& token) const {
  switch (token.kind) {
    case Kind::Name: return Lexeme::Kind::Identifier;
    case Kind::Number:
    case Kind::TimeOfDay: return Lexeme::Kind::Integer;
    case Kind::Text: return Lexeme::Kind::Text;
    case Kind::Comment: return Lexeme::Kind::Comment;
    case Kind::Open:
    case Kind::Close:
    case Kind::OpenSquare:
    case Kind::CloseSquare:
    case Kind::Semicolon: return Lexeme::Kind::Separator;
    default:
      return syntax::isLetter(text_[token.span.offset]) ? Lexeme::Kind::Keyword : Lexeme::Kind::Operator;
  }
}

void lex(Syntax& syntax, const Options& options) {
  Lexer lexer(syntax, options, true);
  keepLexemes(lexer, syntax);
}

std::vector<std::string_view> keywords(const Options& options) {
  std::vector<std::string_view> words;
  for (size_t number = 0; number < kTokenKindCount; ++number) {
    const std::string_view written = spellingOf(static_cast<TokenKind>(number), *options.dialect);
    if (!written.empty() && syntax::isLetter(written[0])) words.push_back(written);
  }
  return words;
}

}  // namespace whilec::lang::whilelang
