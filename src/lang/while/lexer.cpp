#include "lang/while/lexer.h"

#include <fmt/format.h>

#include "syntax/characters.h"

namespace whilec::lang::whilelang {
namespace {

using syntax::isDigit;
using syntax::isLetter;
using syntax::isNameCharacter;

constexpr std::array<syntax::Respelling, 11> kRespellings{{
    {"<-", ":="},
    {"/", "div"},
    {"&&", "and"},
    {"||", "or"},
    {"!", "not "},
    {"<=", "", "While has only '<', '>' and '=': type 'not a > b' for 'a <= b'"},
    {">=", "", "While has only '<', '>' and '=': type 'not a < b' for 'a >= b'"},
    {"!=", "", "While has only '<', '>' and '=': type 'not a = b' for 'a != b'"},
    {"\"", "", "While has no text: its values are numbers, 'true' and 'false'"},
    {"'", "", "While has no text: its values are numbers, 'true' and 'false'"},
    {"->", "", "an assignment is typed as 'name := value;'"},
}};

std::string_view adviceOn(char stray) {
  switch (stray) {
    case ',':
      return "each variable needs a declaration, a 'read' or a 'write' of its own, as in 'natural x; natural "
             "y;'";
    case '{':
    case '}': return "blocks are written as 'while ... do ... done' and 'if ... then ... endif'";
    case '[':
    case ']': return "While has no arrays, and only round brackets group an expression";
    default: return "outside comments, While has only English letters, digits and ( ) := + - * < > = _ ;";
  }
}

}  // namespace

Token Lexer::next() {
  Token token;
  token.kind = scan(token);
  token.span.length = position_ - token.span.offset;
  return token;
}

TokenKind Lexer::scan(Token& token) {
  const auto sign = [this](Kind kind, uint32_t length = 1) {
    position_ += length;
    return kind;
  };
  for (;;) {
    uint32_t start = position_;
    while (text_[start] == ' ') ++start;
    token.span.offset = position_ = start;
    const char first = text_[start];
    if (isLetter(first) || (first == '_' && dialect_.hasLeadingUnderscores)) return word(token);
    if (isDigit(first)) return number(token);
    switch (first) {
      case '\n': token.startsLine = true; [[fallthrough]];
      case '\t': ++position_; continue;
      case '#': skipComment(); continue;
      case '+': return sign(Kind::Plus);
      case '-': return sign(Kind::Minus);
      case '*': return sign(Kind::Star);
      case '=': return sign(Kind::Equal);
      case '<': return dialect_.hasOrEqual && follows("<=") ? sign(Kind::LessEqual, 2) : sign(Kind::Less);
      case '>':
        return dialect_.hasOrEqual && follows(">=") ? sign(Kind::GreaterEqual, 2) : sign(Kind::Greater);
      case '(': return sign(Kind::Open);
      case ')': return sign(Kind::Close);
      case ';':
        if (dialect_.hasSemicolons) return sign(Kind::Semicolon);
        break;
      case '/':
        if (dialect_.divide == "/") return sign(Kind::Div);
        break;
      case '%':
        if (dialect_.remainder == "%") return sign(Kind::Mod);
        break;
      case ':': return text_[start + 1] == '=' ? sign(Kind::Assign, 2) : loneColon();
      default: break;
    }
    if (start == source_.text().size() || diagnostics_.fullAt(start)) return Kind::EndOfFile;
    if (syntax::endOfForeignWord(source_, start) > start) return oddWord(token);
    if (const std::optional<Kind> kind = slip()) return *kind;
  }
}

TokenKind Lexer::word(Token& token) {
  uint32_t end = position_ + 1;
  while (isNameCharacter(text_[end])) ++end;
  if (!syntax::isAscii(text_[end]) && syntax::endOfForeignWord(source_, end) > end) return oddWord(token);
  token.value = names_.intern({text_ + position_, end - position_}).number;
  position_ = end;
  return token.value < kKeywords.size() ? Kind(token.value) : Kind::Name;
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
  const Span span = take(syntax::endOfForeignWord(source_, position_) - position_);
  const std::string_view spelling = span.in(source_);
  const bool isNew = !names_.find(spelling);
  token.value = names_.intern(spelling).number;
  // Elsewhere the name may be spelt without its '_'.
  if (spelling.starts_with('_') && isLetter(text_[span.offset + 1]))
    token.value = names_.intern(spelling.substr(1)).number;
  if (isNew && spelling.starts_with('_')) {
    Diagnostic& error = diagnostics_.error(
        span, fmt::format("a name must begin with a letter, but {} begins with '_'", quote(spelling)));
    if (isLetter(text_[span.offset + 1]))
      error.mend(span, std::string(spelling.substr(1)), "leave out the '_'");
  } else if (isNew) {
    syntax::reportForeignName(source_, span, diagnostics_);
  }
  return Kind::Name;
}

void Lexer::skipComment() {
  const std::string_view text = source_.text();
  if (dialect_.hasLineComments) {
    position_ = static_cast<uint32_t>(std::min(text.find('\n', position_), text.size()));
    return;
  }
  const size_t closer = text.find('#', position_ + 1);
  const Span comment = takeThrough(closer);
  const size_t lineEnd = comment.in(source_).find('\n');
  const Span firstLine{comment.offset, static_cast<uint32_t>(std::min<size_t>(lineEnd, comment.length))};
  if (closer != std::string_view::npos) {
    if (lineEnd != std::string_view::npos && firstLongComment_.length == 0) firstLongComment_ = firstLine;
    return;
  }
  Diagnostic& error =
      diagnostics_.fatal({comment.offset, 1}, "this comment is never closed: it needs a second '#'");
  error.mend(firstLine.after(), " #", "a comment does not stop at the end of its line; close it like this");
  if (firstLongComment_.length > 0) {
    error.note(firstLongComment_, "or the '#' may be missing from this comment, which runs on past its line");
  }
}

std::optional<TokenKind> Lexer::slip() {
  if (follows("//") || follows("/*")) {
    skipBorrowedComment(follows("//") ? "\n" : "*/");
    return std::nullopt;
  }
  if (follows("!=")) {
    diagnostics_.error(take(2), "While has no '!=': write 'not a = b' for 'a != b'");
    return Kind::Equal;
  }
  const char first = text_[position_];
  const uint32_t signs = text_[position_ + 1] == first ? 2 : 1;
  if (first == '/') return borrowed(1, Kind::Div);
  if (first == '%') return borrowed(1, Kind::Mod);
  if (first == '!') return borrowed(1, Kind::Not);
  if (first == '&') return borrowed(signs, Kind::And);
  if (first == '|') return borrowed(signs, Kind::Or);
  if (first == '"' || first == '\'') {
    const size_t last = source_.text().find_first_of(std::string{first, '\n'}, position_ + 1);
    diagnostics_.error(takeThrough(last), "While has no text: its values are numbers, 'true' and 'false'");
    return Kind::Invalid;
  }
  if (first == '.' && isDigit(text_[position_ + 1])) {
    diagnostics_.error(take(1), "While has no fractions: a natural is a whole number");
    return Kind::Invalid;
  }
  if (first > ' ' && first <= '~') {
    const Span stray = take(1);
    diagnostics_.error(stray, fmt::format("the character {} is not part of While", quote(stray.in(source_))))
        .note({}, std::string(adviceOn(first)));
    return Kind::Invalid;
  }
  const syntax::Stray stray = syntax::reportStray(source_, position_, diagnostics_, kRespellings);
  position_ += stray.length;
  return stray.isSpace ? std::nullopt : std::optional(Kind::Invalid);
}

TokenKind Lexer::loneColon() {
  const size_t next = source_.text().find_first_not_of(" \t", position_ + 1);
  if (next != std::string_view::npos && text_[next] == '=') {
    const Span parted = takeThrough(next);
    diagnostics_.error(parted, "':=' is one sign, and cannot have a space inside")
        .mend(parted, ":=", "remove the space");
    return Kind::Assign;
  }
  const Span colon = take(1);
  diagnostics_.error(
      colon,
      "':' has no meaning by itself: an assignment is written with ':=', and a statement ends with ';'");
  return Kind::Invalid;
}

TokenKind Lexer::borrowed(uint32_t length, Kind meant) {
  const Span sign = take(length);
  const bool touchesLeft = sign.offset > 0 && isNameCharacter(text_[sign.offset - 1]);
  const bool touchesRight = isNameCharacter(text_[sign.end()]);
  diagnostics_.error(sign, fmt::format("While has no {} operator", quote(sign.in(source_))))
      .mend(sign, fmt::format("{}{}{}", touchesLeft ? " " : "", spellingOf(meant), touchesRight ? " " : ""),
            fmt::format("write '{}' instead", spellingOf(meant)));
  return meant;
}

void Lexer::skipBorrowedComment(std::string_view closer) {
  const Span opener = take(2);
  diagnostics_.error(opener, fmt::format("{} does not begin a comment in While: write '# like this #'",
                                         quote(opener.in(source_))));
  position_ = static_cast<uint32_t>(std::min(source_.text().find(closer, position_), source_.text().size()));
  if (follows("*/")) position_ += 2;
}

Span Lexer::take(uint32_t length) {
  position_ += length;
  return {position_ - length, length};
}

// Up to the end of the text, if `last` is past it.
Span Lexer::takeThrough(size_t last) {
  return take(static_cast<uint32_t>(std::min(last, source_.text().size() - 1) + 1 - position_));
}

}  // namespace whilec::lang::whilelang
