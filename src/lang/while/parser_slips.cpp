#include <fmt/format.h>

#include "lang/while/parser.h"
#include "syntax/characters.h"
#include "syntax/suggest.h"

namespace whilec::lang::whilelang {
namespace {

// The words that other languages have for ours.
constexpr std::array<std::pair<std::string_view, TokenKind>, 17> kBorrowedWords{{
    {"int", TokenKind::Natural},
    {"integer", TokenKind::Natural},
    {"nat", TokenKind::Natural},
    {"unsigned", TokenKind::Natural},
    {"bool", TokenKind::Boolean},
    {"print", TokenKind::Write},
    {"printf", TokenKind::Write},
    {"writeln", TokenKind::Write},
    {"input", TokenKind::Read},
    {"readln", TokenKind::Read},
    {"elif", TokenKind::ElseIf},
    {"elsif", TokenKind::ElseIf},
    {"fi", TokenKind::EndIf},
    {"od", TokenKind::Done},
    {"wend", TokenKind::Done},
    {"endwhile", TokenKind::Done},
    {"pass", TokenKind::Skip},
}};

std::optional<TokenKind> keywordMeantBy(std::string_view word, std::span<const TokenKind> fitting) {
  syntax::NearestWord nearest(word);
  for (const TokenKind keyword : fitting) {
    for (const auto& [borrowed, meant] : kBorrowedWords) {
      if (meant == keyword && syntax::equalsIgnoringCase(word, borrowed)) return keyword;
    }
    nearest.consider(spellingOf(keyword));
  }
  for (const TokenKind keyword : fitting) {
    if (spellingOf(keyword) == nearest.best()) return keyword;
  }
  return std::nullopt;
}

bool beginsStatement(TokenKind kind) {
  using enum TokenKind;
  return kind == Skip || kind == Read || kind == Write || kind == While || kind == If;
}

bool beginsDeclaration(TokenKind kind) { return kind == TokenKind::Natural || kind == TokenKind::Boolean; }

// How many blanks stand before a word that is the first on its line.
std::optional<uint32_t> indentOf(const Source& source, Span word) {
  uint32_t start = word.offset;
  while (start > 0 && syntax::isBlank(source.text()[start - 1])) --start;
  if (start > 0 && source.text()[start - 1] != '\n') return std::nullopt;
  return word.offset - start;
}

}  // namespace

bool Parser::isDeclared(const Token& name) const {
  return name.value < program_.declarationOf.size() && program_.declarationOf[Name(name.value)];
}

// If the current token is an unknown word near one of these keywords, says so and takes it for that.
bool Parser::mendKeyword(std::span<const Kind> fitting) {
  if (!cursor_.at(Kind::Name) || isDeclared(cursor_.current())) return false;
  const Kind following = cursor_.peek().kind;
  if (following >= Kind::Assign && following <= Kind::Greater) return false;
  const std::optional<Kind> meant = keywordMeantBy(cursor_.text(), fitting);
  if (!meant) return false;
  const std::string keyword(spellingOf(*meant));
  const bool onlyCase = syntax::equalsIgnoringCase(cursor_.text(), keyword);
  cursor_
      .error(cursor_.span(), fmt::format("{} is not a keyword{}", quote(cursor_.text()),
                                         onlyCase ? ": keywords are written in small letters" : " of While"))
      .mend(cursor_.span(), keyword, fmt::format("did you mean '{}'?", keyword));
  cursor_.reinterpret(*meant);
  return true;
}

// Returns false if the declarations seem to be over.
bool Parser::oddDeclaration() {
  if (mendKeyword(std::array{Kind::Natural, Kind::Boolean, Kind::Begin})) return true;
  const Kind following = cursor_.peek().kind;
  if (beginsStatement(cursor_.kind()) || atCloser() || (atName() && following == Kind::Assign)) {
    Diagnostic& error = cursor_.expected("a declaration or 'begin'");
    if (!atCloser()) error.mend(cursor_.span().before(), "begin ", "the statements must come after 'begin'");
    return false;
  }
  if (cursor_.at(Kind::Name) && following == Kind::Name && !cursor_.peek().startsLine) {
    cursor_.error(cursor_.span(),
                  fmt::format("{} is not a type: While has 'natural' and 'boolean'", quote(cursor_.text())));
    declaration(Type::Unknown);
  } else if (cursor_.at(Kind::Name) && following == Kind::Semicolon) {
    cursor_.error(cursor_.span(), fmt::format("the declaration of {} has no type", quote(cursor_.text())))
        .mend(cursor_.span().before(), "natural ", "put 'natural' or 'boolean' before the name");
    declare(Type::Unknown);
    skipStatement(true);
  } else if (cursor_.at(Kind::Semicolon)) {
    cursor_.expected("a declaration or 'begin'").mend(cursor_.span(), "", "no ';' belongs here; remove it");
    cursor_.advance();
  } else {
    cursor_.expected("a declaration or 'begin'");
    if (!cursor_.at(Kind::Name)) cursor_.advance();
    if (cursor_.at(Kind::Name)) declare(Type::Unknown);
    skipStatement(true);
  }
  return true;
}

void Parser::missingDeclaredName(Type type) {
  if (isKeyword(cursor_.kind()) && cursor_.peek().kind == Kind::Semicolon) {
    cursor_
        .error(cursor_.span(),
               fmt::format("{} is a keyword, so it cannot be the name of a variable", quote(cursor_.text())))
        .mend(cursor_.span(), fmt::format("my_{}", cursor_.text()),
              "choose another name, here and wherever it is used");
    declaredKeywords_.set(static_cast<size_t>(cursor_.kind()));
    declare(type);
  } else {
    cursor_.expected("the name of a variable")
        .note({}, fmt::format("a declaration is written as '{} x;'", spellingOf(type)));
  }
  skipStatement(true);
}

void Parser::oddStatement() {
  if (beginsDeclaration(cursor_.kind())) {
    cursor_.error(cursor_.span(), "a declaration cannot stand among the statements")
        .note(program_.begin, "move it before 'begin'");
    declaration(Type::Unknown);
  } else if (atOperand()) {
    strayExpression();
  } else if (cursor_.at(Kind::Semicolon)) {
    cursor_
        .error(cursor_.span(),
               fmt::format("no ';' belongs after {}", quote(cursor_.previous().span.in(source_))))
        .mend(cursor_.span(), "", "remove it");
    cursor_.advance();
  } else {
    cursor_.expected("a statement");
    cursor_.advance();
    skipStatement();
  }
}

// What comes after an expression at the start of a statement shows what it was meant to be.
void Parser::strayExpression() {
  const Token first = cursor_.current();
  const Token second = cursor_.peek();
  const bool followsError = cursor_.recovering();
  cursor_.mute();
  const Expression stray = expression();
  const Span span = nodes_[stray].span;
  if (!followsError) cursor_.recover();

  if (cursor_.at(Kind::Then) || cursor_.at(Kind::Do)) {
    const bool isLoop = cursor_.at(Kind::Do);
    const std::string keyword = isLoop ? "while" : "if";
    cursor_
        .error(span, fmt::format("this condition is followed by {}, but has no '{}' before it",
                                 quote(cursor_.text()), keyword))
        .mend(span.before(), keyword + ' ', fmt::format("add '{}' here", keyword));
    const auto level = cursor_.nest(syntax::Nested::Blocks);
    return isLoop ? loop(first.span, stray) : choice(first.span, stray);
  }
  const std::string name = quote(first.span.in(source_));
  const bool isArrow = source_.text().substr(second.span.offset).starts_with("<-");
  if (first.kind == Kind::Name && (second.kind == Kind::Equal || isArrow)) {
    const Span sign{second.span.offset, isArrow ? 2U : 1U};
    cursor_.error(sign, fmt::format("expected ':=' to assign to {}, found {}", name, quote(sign.in(source_))))
        .mend(sign, ":=", isArrow ? "an assignment is written with ':='" : "'=' compares, and ':=' assigns");
  } else if (cursor_.at(Kind::Assign)) {
    cursor_.error(span, "only the bare name of a variable can stand before ':='");
  } else if (first.kind != Kind::Name) {
    cursor_.error(first.span, fmt::format("expected a statement, found {}", name));
  } else if (isDeclared(first)) {
    cursor_.error(first.span.after(), fmt::format("expected ':=' after {}", name))
        .note({}, fmt::format("a variable is changed by an assignment, such as {}",
                              quote(fmt::format("{0} := {0} + 1;", first.span.in(source_)))));
  } else {
    cursor_.error(first.span, fmt::format("expected a statement, found {}", name))
        .note({},
              "a statement is an assignment with ':=', or begins with 'read', 'write', 'if', 'while' or "
              "'skip'");
  }
  skipStatement();
}

// Moves past a keyword that would close a block of which none is open.
bool Parser::skipStrayCloser() {
  if (cursor_.at(Kind::End) || cursor_.at(Kind::EndOfFile)) return false;
  const bool closesBlock = cursor_.at(Kind::Done) || cursor_.at(Kind::EndIf);
  if (closesBlock ? openLoops_ + openChoices_ > 0 : openChoices_ > 0) return false;
  cursor_.error(cursor_.span(), fmt::format("this {} belongs to no '{}'", quote(cursor_.text()),
                                            cursor_.at(Kind::Done) ? "while" : "if"));
  if (closesBlock) {
    cursor_.advance();
    return true;
  }
  // The rest of the `if` is parsed as usual, so that its `endif` is not a second error.
  const auto level = cursor_.nest(syntax::Nested::Blocks);
  const Token word = cursor_.advance();
  if (word.kind == Kind::ElseIf) endCondition(expression(), Kind::Then);
  ++openChoices_;
  statements();
  --openChoices_;
  cursor_.accept(Kind::EndIf);
  cursor_.mute();
  return true;
}

void Parser::missingStatement() {
  const Span opener = cursor_.previous().span;
  Diagnostic& error = cursor_.expected(fmt::format("a statement after {}", quote(opener.in(source_))));
  if (!cursor_.at(Kind::EndOfFile))
    error.mend(opener.after(), " skip;", "a block cannot be empty; to do nothing, write 'skip;'");
}

// Reports two operands in a row, if that is what the parser has come to.
bool Parser::missingOperator() {
  if (cursor_.current().startsLine || !atOperand() || cursor_.peek().kind == Kind::Assign) return false;
  const Span before = cursor_.previous().span;
  if (syntax::equalsIgnoringCase(before.in(source_), "not")) {
    cursor_.error(before, "keywords are written in small letters").mend(before, "not", "did you mean 'not'?");
  } else if (!mendKeyword(std::array{Kind::And, Kind::Or, Kind::Div, Kind::Mod})) {
    cursor_.error(cursor_.span(), fmt::format("expected an operator between {} and {}",
                                              quote(before.in(source_)), quote(cursor_.text())));
  }
  return true;
}

void Parser::missingSemicolon(std::string_view what) {
  const bool declaring = what == "declaration";
  if (declaring && (cursor_.at(Kind::Assign) || cursor_.at(Kind::Equal))) {
    cursor_.error(cursor_.span(), "a declaration cannot give a value: assign it after 'begin'");
  } else if (cursor_.at(Kind::Close)) {
    cursor_.error(cursor_.span(), "this ')' closes no '('")
        .mend(cursor_.span(), "", "remove it, or add the '(' that it needs");
  } else if (what != "assignment" || !missingOperator()) {
    cursor_.missing(fmt::format("';' at the end of the {}", what), ";");
  }
  skipStatement(declaring);
}

void Parser::missingBlockKeyword(Kind keyword) {
  const std::string spelling(spellingOf(keyword));
  const std::string wanted = fmt::format("'{}' after the condition", spelling);
  if (cursor_.at(Kind::Then) || cursor_.at(Kind::Do)) {
    cursor_.expected(wanted).mend(cursor_.span(), spelling, "'if' goes with 'then', and 'while' with 'do'");
  } else if (cursor_.at(Kind::Assign)) {
    cursor_.expected(wanted).mend(cursor_.span(), "=", "':=' assigns, and '=' compares");
  } else if (cursor_.at(Kind::Close)) {
    cursor_.error(cursor_.span(), "this ')' closes no '('");
  } else if (!mendKeyword(std::array{keyword}) && !missingOperator()) {
    cursor_.missing(wanted, spelling);
  }
  const auto atBody = [this] {
    return cursor_.current().startsLine || beginsStatement(cursor_.kind()) || atCloser() ||
           (atName() && cursor_.peek().kind == Kind::Assign);
  };
  while (!cursor_.at(Kind::Then) && !cursor_.at(Kind::Do) && !atBody()) cursor_.advance();
  if (cursor_.accept(Kind::Then) || cursor_.accept(Kind::Do)) cursor_.recover();
}

// An inner block that lacks its closer takes the outer one's. The indentation gives it away.
StatementId Parser::likeliestUnclosed(StatementId opener) const {
  const auto& all = program_.statements;
  for (StatementId inner(all.size() - 1); inner != opener; --inner.number) {
    if (all[inner].action != all[opener].action) continue;
    StatementId closer = inner;
    while (all[closer].action != Action::Done && all[closer].action != Action::EndIf)
      closer = all[closer].partner;
    const auto openerIndent = indentOf(source_, all[inner].span);
    const auto closerIndent = indentOf(source_, all[closer].span);
    if (closerIndent && (!openerIndent || *closerIndent < *openerIndent)) return inner;
  }
  return opener;
}

void Parser::missingCloser(StatementId opener, Kind closer) {
  const std::string spelling(spellingOf(closer));
  const std::string_view keyword = spellingOf(program_.statements[opener].action);
  const Token following = cursor_.peek();
  const bool isTwoWords = cursor_.at(Kind::End) && !following.startsLine &&
                          (following.kind == Kind::If || following.kind == Kind::While);
  const bool closesNothingElse = (cursor_.at(Kind::End) && following.kind != Kind::EndOfFile) ||
                                 (cursor_.at(Kind::Done) && openLoops_ == 0) ||
                                 (cursor_.at(Kind::EndIf) && openChoices_ == 0);
  if (closesNothingElse) {
    cursor_.expected(fmt::format("'{}' to close the '{}'", spelling, keyword))
        .mend(isTwoWords ? cursor_.span().through(following.span) : cursor_.span(), spelling,
              fmt::format("write '{}' instead", spelling))
        .note(program_.statements[opener].span, fmt::format("the '{}' is here", keyword));
    cursor_.advance();
    if (isTwoWords) cursor_.advance();
    return;
  }
  if (cursor_.recovering()) return;

  const StatementId unclosed = likeliestUnclosed(opener);
  const Span place = program_.statements[unclosed].span;
  Diagnostic& error = cursor_.expected(
      fmt::format("'{}' to close the '{}' of line {}", spelling, keyword, source_.lineOf(place.offset)));
  const Statement* before =
      unclosed == opener ? nullptr : &program_.statements[StatementId(unclosed.number - 1)];
  if (before != nullptr && closer == Kind::EndIf && before->action == Action::Else &&
      !indentOf(source_, place)) {
    error.mend(before->span.through(place), "elseif",
               "'else if' opens a second 'if', with an 'endif' of its own; 'elseif' does not");
  } else {
    error.note(place, fmt::format("{}this '{}' is never closed",
                                  unclosed == opener ? "" : "going by the indentation, ", keyword));
  }
}

void Parser::missingCloseBracket(Span open) {
  if (!missingOperator()) cursor_.missing("')'", ")").note(open, "it would close this '('");
}

Expression Parser::missingOperand() {
  const Token before = cursor_.previous();
  const bool isCondition =
      before.kind == Kind::If || before.kind == Kind::ElseIf || before.kind == Kind::While;
  const std::string_view wanted = isCondition ? "a condition" : "a value";
  Diagnostic& error = cursor_.expected(fmt::format("{} after {}", wanted, quote(before.span.in(source_))));
  if (cursor_.at(Kind::Minus)) {
    error.note({}, "a natural is never negative, so '-' needs a value on each side");
  } else if (cursor_.at(Kind::Plus) || cursor_.at(Kind::Star) || cursor_.at(Kind::Div) ||
             cursor_.at(Kind::Mod)) {
    error.note({}, fmt::format("{} needs a value on each side", quote(cursor_.text())));
  }
  return nodes_.add({Form::Invalid, 0, before.span.after()});
}

// Two of '<', '>' and '=' in a row, as other languages have them.
void Parser::doubledComparison(const Token& first) {
  const Span signs = first.span.through(cursor_.span());
  const auto has = [&](Kind kind) { return first.kind == kind || cursor_.at(kind); };
  const std::string_view spelling = signs.in(source_);
  if (first.kind == cursor_.kind() && !has(Kind::Equal)) return;
  if (first.kind == cursor_.kind()) {
    cursor_.error(signs, fmt::format("While has no {}", quote(spelling)))
        .mend(signs, "=", "one '=' compares");
  } else {
    const char opposite = !has(Kind::Equal) ? '=' : has(Kind::Less) ? '>' : '<';
    cursor_.error(signs, fmt::format("While has no {}: write 'not a {} b' for {}", quote(spelling), opposite,
                                     quote(fmt::format("a {} b", spelling))));
  }
  cursor_.advance();
}

// Goes to where the next statement or declaration seems to begin. The names of a broken declaration
// count as declared, so that their uses are not errors too.
void Parser::skipStatement(bool declaring) {
  for (;;) {
    if (cursor_.accept(Kind::Semicolon)) return cursor_.recover();
    const Kind kind = cursor_.kind();
    if (atCloser() || beginsStatement(kind) || beginsDeclaration(kind) || kind == Kind::Begin) return;
    if (kind == Kind::Name &&
        (cursor_.current().startsLine || (!declaring && cursor_.peek().kind == Kind::Assign)))
      return;
    if (kind == Kind::Name && declaring) {
      declare(Type::Unknown);
    } else {
      cursor_.advance();
    }
  }
}

}  // namespace whilec::lang::whilelang
