#include "lang/while/lexer.h"

#include <algorithm>
#include <utility>

#include "support/unicode.h"
#include "syntax/characters.h"
#include "syntax/messages.h"

namespace whilec::lang::whilelang {
namespace {

using syntax::isDigit;
using syntax::isLetter;
using syntax::isNameCharacter;

constexpr Message<1> kLeadingUnderscore =
    defineMessage("leading-underscore", "a name must begin with a letter, but {name} begins with '_'");

// The signs that only some dialects have, or none. Of two that begin alike, the longer comes first.
// clang-format off
constexpr auto kOddSigns = std::to_array<std::pair<std::string_view, TokenKind>>({
  {"<-", TokenKind::Assign}, {"<=", TokenKind::LessEqual}, {">=", TokenKind::GreaterEqual},
  {"!==", TokenKind::NotEqual}, {"!=", TokenKind::NotEqual}, {"~=", TokenKind::NotEqual},
  {"/=", TokenKind::NotEqual},
  {"/", TokenKind::Div}, {"\\", TokenKind::Div}, {"%", TokenKind::Mod},
  {"&&", TokenKind::And}, {"&", TokenKind::And}, {"||", TokenKind::Or}, {"|", TokenKind::Or},
  {"!", TokenKind::Not}, {"~", TokenKind::Not}, {"-", TokenKind::Minus}, {"*", TokenKind::Star},
  {"(", TokenKind::Open}, {")", TokenKind::Close}, {";", TokenKind::Semicolon}, {":", TokenKind::Colon},
  {",", TokenKind::Comma}, {".", TokenKind::Dot}, {"{", TokenKind::OpenBrace}, {"}", TokenKind::CloseBrace},
});
// clang-format on

bool isOwnSign(std::string_view sign, const Dialect& dialect) {
  return std::ranges::any_of(kOddSigns,
                             [&](const auto& odd) { return sign == spellingOf(odd.second, dialect); });
}

bool isQuote(std::string_view sign) { return sign == "\"" || sign == "'"; }

}  // namespace

syntax::Names namesOf(const Dialect& dialect) {
  // A keyword that the dialect lacks keeps its number, under a spelling that no word has.
  constexpr std::string_view kNoWord = "                        ";
  static_assert(kNoWord.size() > kKeywordCount);
  std::array<std::string_view, kKeywordCount> keywords;
  for (size_t index = 0; index < kKeywordCount; ++index) {
    keywords[index] = spellingOf(static_cast<TokenKind>(index), dialect);
    if (keywords[index].empty()) keywords[index] = kNoWord.substr(index);
  }
  return syntax::Names(keywords);
}

Token Lexer::next() {
  Token token{.startsLine = std::exchange(startsLine_, false)};
  last_ = scan(token);
  return {last_, token.startsLine, token.value, {token.span.offset, position_ - token.span.offset}};
}

void Lexer::seek(const Token& token) {
  reportedUpTo_ = std::max(reportedUpTo_, position_);
  position_ = token.span.offset;
  startsLine_ = token.startsLine;
  last_ = token.kind == Kind::Div ? Kind::Name : Kind::EndOfFile;
}

Lexer Lexer::scout(const Token& token) const {
  Lexer quiet(source_, dialect_, names_, diagnostics_, comments_);
  quiet.reportedUpTo_ = kNoOffset;
  quiet.seek(token);
  return quiet;
}

[[gnu::always_inline]] inline TokenKind Lexer::scan(Token& token) {
  const auto sign = [this](Kind kind, uint32_t length = 1) {
    position_ += length;
    return kind;
  };
  for (;;) {
    uint32_t start = position_;
    while (text_[start] == ' ') ++start;
    token.span.offset = position_ = start;
    const char first = text_[start];
    if (isLetter(first)) return word(token);
    if (isDigit(first)) return number(token);
    switch (first) {
      case '\n': token.startsLine = true; [[fallthrough]];
      case '\t': ++position_; continue;
      case '#': skipComment(); continue;
      case '+': return sign(Kind::Plus);
      case '*': return sign(Kind::Star);
      case '=': return sign(Kind::Equal);
      case ')': return sign(Kind::Close);
      case '<':
        return dialect_.hasOrEqual && text_[start + 1] == '=' ? sign(Kind::LessEqual, 2) : sign(Kind::Less);
      case '>':
        return dialect_.hasOrEqual && text_[start + 1] == '=' ? sign(Kind::GreaterEqual, 2)
                                                              : sign(Kind::Greater);
      case '-':
        if (text_[start + 1] != '-') return sign(Kind::Minus);
        break;
      case '(':
        if (text_[start + 1] != '*') return sign(Kind::Open);
        break;
      case ';':
        if (dialect_.hasSemicolons) return sign(Kind::Semicolon);
        break;
      case ':':
        if (text_[start + 1] == '=') return sign(Kind::Assign, 2);
        break;
      case '_': return dialect_.hasLeadingUnderscores ? word(token) : oddWord(token);
      default: break;
    }
    if (start == source_.text().size() || diagnostics_.fullAt(start)) return Kind::EndOfFile;
    if (const std::optional<Kind> kind = oddSign(token)) return *kind;
  }
}

[[gnu::always_inline]] inline TokenKind Lexer::word(Token& token) {
  uint32_t end = position_ + 1;
  while (isNameCharacter(text_[end])) ++end;
  if (!syntax::isAscii(text_[end]) && syntax::endOfForeignWord(source_, end) > end) return oddWord(token);
  token.value = names_.intern({text_ + position_, end - position_}).number;
  position_ = end;
  return token.value < kKeywordCount ? Kind(token.value) : Kind::Name;
}

TokenKind Lexer::number(Token& token) {
  uint32_t end = position_;
  uint32_t value = 0;
  for (; isDigit(text_[end]); ++end) value = value * 10 + static_cast<uint32_t>(text_[end] - '0');
  token.value = value;
  position_ = end;
  return Kind::Number;
}

// A name that begins with '_' or holds a foreign letter is reported where it first stands.
TokenKind Lexer::oddWord(Token& token) {
  const Span span{position_, syntax::endOfForeignWord(source_, position_) - position_};
  const std::string_view spelling = span.in(source_);
  const bool isUnderscored = spelling.starts_with('_') && !dialect_.hasLeadingUnderscores;
  // Elsewhere the name may be spelt without its '_'.
  const std::string_view meant = spelling.substr(isUnderscored && isLetter(text_[position_ + 1]) ? 1 : 0);
  token.value = names_.intern(meant).number;
  const bool isNew = isFresh() && !diagnostics_.fullAt(position_) && oddNames_.insert(token.value).second;
  position_ = span.end();
  if (isNew && !isUnderscored) syntax::reportForeignName(source_, span, diagnostics_);
  if (!isNew || !isUnderscored) return Kind::Name;

  std::vector<Edit> edits;
  Lexer ahead = scout(token);
  for (Token use = ahead.next(); use.kind != Kind::EndOfFile; use = ahead.next()) {
    if (use.span.in(source_) == spelling) edits.push_back({use.span, std::string(meant)});
  }
  Diagnostic& error = diagnostics_.error(span, kLeadingUnderscore(quote(spelling)));
  if (meant != spelling) error.mend(std::move(edits), syntax::kWriteInstead(quote(meant)));
  return Kind::Name;
}

std::optional<TokenKind> Lexer::oddSign(Token& token) {
  const char first = text_[position_];
  if (comments_ != Comments::Own && follows("//") && isFloorDivision()) {
    position_ += 2;
    token.value = kBorrowed;
    return Kind::Div;
  }
  if (comments_ != Comments::Own && skipForeignComment(token)) return std::nullopt;
  if (isQuote({&first, 1})) return quotedText();
  if (first == ':') {
    const size_t next = source_.text().find_first_not_of(" \t", position_ + 1);
    if (next != std::string_view::npos && text_[next] == '=') {
      position_ = static_cast<uint32_t>(next + 1);
      token.value = kBorrowed;
      return Kind::Assign;
    }
  }
  for (const auto& [sign, kind] : kOddSigns) {
    if (sign[0] != first || !follows(sign)) continue;
    // To a plain lexer, "/=" is two tokens where the dialect has "/".
    if (comments_ == Comments::Own && sign != spellingOf(kind, dialect_) &&
        isOwnSign(sign.substr(0, 1), dialect_))
      continue;
    position_ += static_cast<uint32_t>(sign.size());
    if (sign != spellingOf(kind, dialect_)) token.value = kBorrowed;
    return kind;
  }
  if (first > ' ' && first <= '~') {
    ++position_;
    return Kind::Stray;
  }
  return syntax::endOfForeignWord(source_, position_) > position_ ? oddWord(token) : pastedSign(token);
}

std::optional<TokenKind> Lexer::pastedSign(Token& token) {
  const std::optional<syntax::Pasted> pasted = syntax::pastedAt(source_, position_);
  if (pasted && isQuote(pasted->usual)) return quotedText();
  if (pasted && !pasted->isSpace()) {
    position_ = pasted->span.end();
    token.value = kBorrowed;
    for (const auto& [sign, kind] : kOddSigns) {
      if (sign == pasted->usual) return kind;
    }
    return Kind::Stray;
  }
  if (isFresh()) syntax::reportStray(source_, position_, diagnostics_);
  position_ += pasted ? pasted->span.length : characterAt(source_.text(), position_).length;
  return pasted ? std::nullopt : std::optional(Kind::Invalid);
}

// Up to the next quote of its kind, straight or curly, or else the end of the line.
TokenKind Lexer::quotedText() {
  const auto take = [this] {
    const std::optional<syntax::Pasted> pasted = syntax::pastedAt(source_, position_);
    const uint32_t start = std::exchange(position_, pasted ? pasted->span.end() : position_ + 1);
    return pasted ? pasted->usual : source_.text().substr(start, 1);
  };
  const std::string_view opener = take();
  while (position_ < source_.text().size() && text_[position_] != '\n' && take() != opener) continue;
  return Kind::Text;
}

uint32_t Lexer::endOfLine(uint32_t offset) const {
  return static_cast<uint32_t>(std::min(source_.text().find('\n', offset), source_.text().size()));
}

}  // namespace whilec::lang::whilelang
