// How the parser reports a slip, looks ahead to understand it, and finds a place to go on from.
#include <fmt/format.h>

#include <algorithm>

#include "lang/while/messages.h"
#include "lang/while/parser.h"
#include "syntax/blocks.h"
#include "syntax/characters.h"
#include "syntax/suggest.h"

namespace whilec::lang::whilelang {
namespace {

constexpr size_t kLongestLookahead = 200;

// The words that other languages, and the other dialects, have for ours.
// clang-format off
constexpr auto kBorrowedWords = std::to_array<std::pair<TokenKind, std::array<std::string_view, 10>>>({
  {TokenKind::Natural, {"int", "integer", "natural", "nat", "unsigned", "uint", "long", "longint", "cardinal", "number"}},
  {TokenKind::Boolean, {"bool", "logical"}},
  {TokenKind::Write, {"print", "println", "printf", "writeln", "puts", "echo", "output", "kiir", "ki", "display"}},
  {TokenKind::Read, {"input", "readln", "scan", "scanf", "get", "beolvas", "be"}},
  {TokenKind::ElseIf, {"elif", "elsif", "elseif"}},
  {TokenKind::Else, {"otherwise", "kulonben"}},
  {TokenKind::If, {"ha", "when"}},
  {TokenKind::Then, {"akkor"}},
  {TokenKind::While, {"amig"}},
  {TokenKind::Begin, {"start"}},
  {TokenKind::Equal, {"is", "equals"}},
  {TokenKind::EndIf, {"fi"}},
  {TokenKind::Done, {"od", "wend", "endwhile", "end_while", "enddo", "endfor", "endloop"}},
  {TokenKind::Do, {"loop"}},
  {TokenKind::Skip, {"pass", "nop", "noop", "null"}},
  {TokenKind::Div, {"div"}},
  {TokenKind::Mod, {"mod", "rem", "modulo"}},
});
// clang-format on

// With spaces where it would otherwise join a neighbour.
std::string spaced(const Source& source, Span place, std::string_view spelling) {
  const char* text = source.text().data();
  const bool isWord = syntax::isLetter(spelling[0]);
  const bool touchesLeft = isWord && place.offset > 0 && syntax::isNameCharacter(text[place.offset - 1]);
  const bool touchesRight = isWord && syntax::isNameCharacter(text[place.end()]);
  return fmt::format("{}{}{}", touchesLeft ? " " : "", spelling, touchesRight ? " " : "");
}

}  // namespace

// A statement that is a habit from another language gets that error, and no other.
Diagnostic& Parser::slip(Span span, Text text) {
  if (isLost_ || findHabit()) return ignored_ = {};
  return diagnostics_.error(span, std::move(text));
}

Diagnostic& Parser::lose(Span span, Text text) {
  Diagnostic& error = slip(span, std::move(text));
  isLost_ = true;
  return error;
}

// Gives up at the current token. One that no While has is explained, in place of what was expected.
Diagnostic& Parser::unexpected(Text expected) {
  if (at(Kind::Invalid)) isLost_ = true;
  const bool isOwn = sharesLine() || cursor_.span().offset == first_.span.offset;
  if (std::optional<Text> remark = isOwn ? remarkOnSign() : std::nullopt) {
    lose(cursor_.span(), std::move(*remark));
    return ignored_ = {};
  }
  return lose(isOwn ? cursor_.span() : cursor_.previous().span.after(), std::move(expected));
}

// For a token that was left out. At the end of a line, the error points there and not at the next.
Diagnostic& Parser::missing(Text expected, Kind kind, Sure sure) {
  const Span gap = cursor_.previous().span.after();
  const std::string_view spelling = spellingOf(kind, dialect_);
  return slip(sharesLine() ? cursor_.span() : gap, std::move(expected))
      .mend(gap, (spelling.size() > 1 ? " " : "") + std::string(spelling), kAddHere(quote(spelling)), sure);
}

std::optional<Text> Parser::remarkOnSign() const {
  const std::string_view sign = cursor_.text();
  const bool precedesDigit = syntax::isDigit(source_.text().data()[cursor_.span().end()]);
  const bool followsDigit =
      cursor_.previous().kind == Kind::Number && cursor_.previous().span.end() == cursor_.span().offset;
  if (at(Kind::Text)) return kNoText();
  if (precedesDigit && (at(Kind::Dot) || (at(Kind::Comma) && followsDigit))) return kNoFractions();
  if (!at(Kind::Stray)) return std::nullopt;
  if (sign == "[" || sign == "]") return kNoArrays();
  if (sign == "^" || sign == "²" || sign == "³") return kNoPower();
  if (sign == "?" && cursor_.previous().kind != Kind::Semicolon &&
      source_.lineText(source_.lineOf(cursor_.span().offset)).find(" : ") != std::string_view::npos)
    return kNoChoice();
  return kStraySign(quote(sign));
}

// Reports the current token, a sign that stands for one of ours.
void Parser::respell() {
  const Span sign = cursor_.span();
  const std::string_view meant = spellingOf(cursor_.kind(), dialect_);
  if (at(Kind::Semicolon) && meant.empty()) return semicolons_.push_back({sign, ""});
  if (meant.empty() || isLost_ || findHabit()) return;
  const std::string replacement = spaced(source_, sign, meant);
  if (const std::optional<syntax::Pasted> pasted = syntax::pastedAt(source_, sign.offset)) {
    syntax::reportPasted(source_, *pasted, diagnostics_)
        .mend(sign, replacement, syntax::adviceToType(meant), Sure::Yes);
    return;
  }
  const std::string_view written = cursor_.text();
  // These may be meant for bits, and `a || b && c` may group otherwise here.
  const bool isDoubtful = written == "&" || written == "|" || written == "~" ||
                          (at(Kind::And) && !dialect_.andBindsTighter &&
                           first_.span.through(sign).in(source_).find("||") != std::string_view::npos);
  const Text text = at(Kind::Assign)                   ? kPartedAssign()
                    : written == "/" || written == "%" ? kNoOperatorInDialect(quote(written))
                                                       : kNoOperator(quote(written));
  slip(sign, text).mend(sign, replacement, kWriteInstead(quote(meant)), Sure{!isDoubtful});
}

// Reports the current word, and takes it for this keyword.
void Parser::replaceWord(Kind meant, Sure sure) {
  const std::string_view keyword = spellingOf(meant, dialect_);
  const std::string word = quote(cursor_.text());
  const Text text = syntax::equalsIgnoringCase(cursor_.text(), keyword) ? kKeywordCase(word)
                    : syntax::isLetter(keyword[0])                      ? kNotAKeyword(word)
                                                                        : kNoOperatorInDialect(word);
  slip(cursor_.span(), text).mend(cursor_.span(), std::string(keyword), kDidYouMean(quote(keyword)), sure);
  cursor_.reinterpret(meant);
}

// The keyword that the current token is a misspelling of, or another language's word for.
std::optional<TokenKind> Parser::keywordMeant(std::initializer_list<Kind> fitting) {
  if (!at(Kind::Name) || isDeclared(cursor_.current())) return std::nullopt;
  const auto isWritten = [this](std::string_view word) {
    return syntax::equalsIgnoringCase(cursor_.text(), word);
  };
  for (const auto& [keyword, words] : kBorrowedWords) {
    const bool fits = std::find(fitting.begin(), fitting.end(), keyword) != fitting.end();
    if (fits && (keyword != Kind::Skip || dialect_.hasSkip) &&
        std::any_of(words.begin(), words.end(), isWritten))
      return keyword;
  }
  syntax::NearestWord nearest(cursor_.text());
  for (const Kind keyword : fitting) {
    if (isKeyword(keyword)) nearest.consider(spellingOf(keyword, dialect_));
  }
  for (const Kind keyword : fitting) {
    if (!nearest.best().empty() && spellingOf(keyword, dialect_) == nearest.best()) return keyword;
  }
  return std::nullopt;
}

bool Parser::skipDoubled() {
  if (!sharesLine() || cursor_.text() != cursor_.previous().span.in(source_)) return false;
  // Between two operators, a value may be missing instead.
  slip(cursor_.span(), kTwice(quote(cursor_.text())))
      .mend(syntax::spanToRemove(source_, cursor_.span()), "", kRemoveIt, Sure{!isOperator(cursor_.kind())});
  cursor_.advance();
  return true;
}

void Parser::skipExtra() {
  if (at(Kind::Semicolon) && !dialect_.hasSemicolons) {
    take();
  } else if (!skipDoubled()) {
    slip(cursor_.span(), kNoneBelongs(quote(cursor_.text()), quoted(cursor_.previous().span)))
        .mend(syntax::spanToRemove(source_, cursor_.span()), "", kRemoveIt, Sure::Yes);
    cursor_.advance();
  }
}

// Goes to where the next statement seems to begin. If a block seems to open on the way, it counts as open.
void Parser::skipRest() {
  for (;; cursor_.advance()) {
    if (cursor_.accept(Kind::Semicolon) || at(Kind::EndOfFile)) return;
    if (!sharesLine() && (at(Kind::Name) || atStatement())) return;
    if (!atName() && (endsBlock(cursor_.kind()) || at(Kind::Begin))) return;
    if (!atName() && program_.begin.length > 0 && (at(Kind::Do) || at(Kind::Then) || at(Kind::OpenBrace)))
      break;
  }
  const StatementId part = program_.statements.add({at(Kind::Do) ? Action::While : Action::If, first_.span});
  oddParts_.push_back({.part = part, .isGuess = true});
  if (!at(Kind::OpenBrace)) cursor_.advance();
  if (atBodyOpener()) foreignOpener(part, "");
}

void Parser::ensureProgress() {
  if (cursor_.span().offset == first_.span.offset) cursor_.advance();
}

// The last is always an EndOfFile.
std::vector<Token> Parser::tokensFrom(const Token& first) const {
  std::vector<Token> tokens;
  Lexer ahead = lexer_.scout(first);
  do {
    tokens.push_back(ahead.next());
  } while (tokens.back().kind != Kind::EndOfFile && tokens.size() < kLongestLookahead);
  tokens.back().kind = Kind::EndOfFile;
  return tokens;
}

// The file's last token of this kind, or an empty span at its start.
Span Parser::lastOf(Kind kind) {
  if (!lastTokens_) {
    lastTokens_.emplace().fill({0, 0});
    Lexer ahead = lexer_.scout({.startsLine = true});
    for (Token token = ahead.next(); token.kind != Kind::EndOfFile; token = ahead.next()) {
      (*lastTokens_)[static_cast<size_t>(token.kind)] = token.span;
    }
  }
  return (*lastTokens_)[static_cast<size_t>(kind)];
}

void Parser::seek(const Token& token) {
  if (diagnostics_.stopped()) return cursor_.stop();
  lexer_.seek(token);
  cursor_.reread();
}

bool Parser::atWord(std::initializer_list<std::string_view> words) const {
  return at(Kind::Name) && std::any_of(words.begin(), words.end(), [this](std::string_view word) {
           return syntax::equalsIgnoringCase(cursor_.text(), word);
         });
}

Text Parser::found() const {
  return at(Kind::EndOfFile) ? syntax::kEndOfFile() : Text::verbatim(quote(cursor_.text()));
}

}  // namespace whilec::lang::whilelang
