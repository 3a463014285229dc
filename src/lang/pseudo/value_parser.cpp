#include "lang/pseudo/value_parser.h"

#include <fmt/format.h>

#include <utility>

#include "syntax/characters.h"
#include "syntax/precedence.h"
#include "syntax/suggest.h"

namespace whilec::lang::pseudo {
namespace {

struct Translation {
  std::string_view word;
  TokenKind keyword;
};

constexpr auto kTranslations = std::to_array<Translation>({
    {"int", TokenKind::Integer},
    {"float", TokenKind::Real},
    {"double", TokenKind::Real},
    {"char", TokenKind::Character},
    {"read", TokenKind::Read},
    {"print", TokenKind::Print},
    {"scrivi", TokenKind::Print},
    {"while", TokenKind::While},
    {"if", TokenKind::If},
    {"else", TokenKind::Else},
    {"then", TokenKind::Then},
    {"e", TokenKind::And},
    {"o", TokenKind::Or},
});

}  // namespace

std::optional<TokenKind> intendedKeyword(std::string_view word, TokenKind first, TokenKind last) {
  for (const auto& [foreign, keyword] : kTranslations) {
    if (keyword >= first && keyword <= last && syntax::equalsIgnoringCase(word, foreign)) return keyword;
  }
  const auto candidates =
      std::span(kKeywords).first(static_cast<size_t>(last) + 1).subspan(static_cast<size_t>(first));
  const std::string_view nearest = syntax::nearestWord(word, candidates);
  if (nearest.empty()) return std::nullopt;
  return TokenKind(std::find(kKeywords.begin(), kKeywords.end(), nearest) - kKeywords.begin());
}

void suggestKeyword(Diagnostic& error, std::string_view word, TokenKind keyword) {
  const std::string_view spelling = kKeywords[static_cast<size_t>(keyword)];
  error.mend(error.span, std::string(spelling),
             syntax::equalsIgnoringCase(word, spelling)
                 ? fmt::format("letter case matters: write '{}'", spelling)
                 : fmt::format("did you mean '{}'?", spelling));
}

std::optional<TokenKind> ValueParser::acceptKeyword(TokenKind first, TokenKind last) {
  if (cursor_.kind() >= first && cursor_.kind() <= last) return cursor_.advance().kind;
  if (!cursor_.at(Name) || cursor_.recovering()) return std::nullopt;
  const std::string_view word = cursor_.text();
  const auto meant = intendedKeyword(word, first, last);
  if (!meant) return std::nullopt;
  suggestKeyword(cursor_.error(cursor_.span(), fmt::format("{} is not a keyword", quote(word))), word,
                 *meant);
  cursor_.advance();
  return meant;
}

Expression ValueParser::variable() {
  const Token name = cursor_.advance();
  return program_.expressions.add({Form::Variable, name.value, name.span});
}

// value = name | literal | ("+" | "-" | "*" | "/" | "%") value value
Expression ValueParser::value(Span owner, std::string_view place) {
  if (cursor_.at(Name)) {
    return variable();
  }
  if (cursor_.at(Literal)) {
    const Token literal = cursor_.advance();
    return program_.expressions.add({Form::Number, literal.value, literal.span});
  }
  if (!isOperator(cursor_.kind())) {
    if (place.empty()) {
      cursor_.expected("a value");
    } else if (!cursor_.recovering()) {
      cursor_.expected(fmt::format("the {} operand of {}", place, quote(owner.in(cursor_.source()))))
          .note(owner, owner.in(cursor_.source()) == "-"
                           ? "'-' takes two operands: the opposite of a is '- 0 a'"
                           : "an operator stands before both of its operands");
    }
    return invalid();
  }
  const auto level = cursor_.nest(syntax::Nested::Prefixes);
  const Token sign = cursor_.advance();
  if (!isOperator(sign.kind)) return invalid();
  const Expression left = value(sign.span, "first");
  const Expression right = value(sign.span, "second");
  return program_.expressions.add(
      {formOf(sign.kind), left.number, sign.span.through(program_.expressions[right].span)});
}

// Reads on as if operators were infix, with the usual priorities, and spells the same in prefix form.
class ValueParser::InfixRewriter {
 public:
  InfixRewriter(ValueParser& parser, Expression first)
      : parser_(parser), cursor_(parser.cursor_), pending_(first) {}

  // In `a-1`, the sign was read as part of the number.
  static bool atNegativeNumber(const syntax::Cursor<Lexer>& cursor) {
    return cursor.at(Literal) && cursor.text().front() == '-';
  }
  bool complete() const { return complete_ && !isOperator(cursor_.kind()); }

  std::string operand() {
    if (pending_)
      return std::string(parser_.program_.expressions[std::exchange(pending_, {})].span.in(cursor_.source()));
    complete_ &= cursor_.at(Name) || cursor_.at(Literal);
    if (!complete_) return {};
    return std::string(cursor_.advance().span.in(cursor_.source()).substr(signTaken_ ? 1 : 0));
  }
  int infixLevel() const {
    if (!complete_ || taken_ == kMostOperators) return 0;
    if (atNegativeNumber(cursor_) || cursor_.at(Add) || cursor_.at(Subtract)) return 1;
    return isOperator(cursor_.kind()) ? 2 : 0;
  }
  char takeInfix() {
    ++taken_;
    signTaken_ = atNegativeNumber(cursor_);
    return signTaken_ ? '-' : cursor_.advance().span.in(cursor_.source()).front();
  }
  static std::string combine(const std::string& left, char sign, const std::string& right) {
    return fmt::format("{} {} {}", sign, left, right);
  }

 private:
  static constexpr int kMostOperators = 20;

  ValueParser& parser_;
  syntax::Cursor<Lexer>& cursor_;
  Expression pending_;
  int taken_ = 0;
  bool signTaken_ = false;
  bool complete_ = true;
};

void ValueParser::reportInfix(Expression first) {
  const Span sign{cursor_.span().offset, 1};
  InfixRewriter rewriter(*this, first);
  const std::string prefix = syntax::climb(rewriter);
  const Span whole = program_.expressions[first].span.through(cursor_.previous().span);
  Diagnostic& error = cursor_.error(sign, fmt::format("the operator {} must stand before its two operands",
                                                      quote(sign.in(cursor_.source()))));
  if (rewriter.complete()) {
    error.mend(whole, prefix, "write " + quote(prefix));
  } else {
    error.note({}, "a + b is written '+ a b'");
  }
}

Expression ValueParser::wholeValue() {
  const Expression parsed = value();
  if (cursor_.recovering() || !(isOperator(cursor_.kind()) || InfixRewriter::atNegativeNumber(cursor_))) {
    return parsed;
  }
  reportInfix(parsed);
  return invalid();
}

void ValueParser::reportMissingRelation() {
  Diagnostic& error = cursor_.expected("a comparison (<, <=, >, >=, = or !=)");
  if (cursor_.at(LeftArrow))
    error.note({}, "'<-' assigns: compare with '=', or part '<' from '-' with a space");
}

// condition = value ("<" | "<=" | ">" | ">=" | "=" | "!=") value
Expression ValueParser::condition() {
  const Expression left = wholeValue();
  if (!isRelation(cursor_.kind())) {
    reportMissingRelation();
    return invalid();
  }
  const Token relation = cursor_.advance();
  if (isRelation(cursor_.kind())) {
    const Span both = relation.span.through(cursor_.span());
    const std::string_view written = both.in(cursor_.source());
    const std::string meant = written == "<>" ? "!=" : written == "=<" ? "<=" : written == "=>" ? ">=" : "=";
    cursor_.error(both, fmt::format("{} is not a comparison", quote(written)))
        .mend(both, meant, fmt::format("write '{}'", meant));
  }
  wholeValue();
  return program_.expressions.addInfix(formOf(relation.kind), left);
}

// conditions = condition {("AND" | "OR") condition}
Expression ValueParser::conditions() {
  Expression left = condition();
  while (const auto link = acceptKeyword(And, Or)) {
    condition();
    left = program_.expressions.addInfix(formOf(*link), left);
  }
  if (isRelation(cursor_.kind())) {
    cursor_.error(cursor_.span(), "comparisons cannot be chained")
        .note({}, "join two with AND: 'a < b AND b < c'");
  }
  return left;
}

}  // namespace whilec::lang::pseudo
