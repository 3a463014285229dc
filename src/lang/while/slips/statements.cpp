// Slips in statements, and in the heads and closers of blocks.
#include <fmt/format.h>

#include <utility>

#include "lang/while/messages.h"
#include "lang/while/parser.h"
#include "syntax/blocks.h"
#include "syntax/characters.h"

namespace whilec::lang::whilelang {

// Looks once for each statement, at its first error.
bool Parser::findHabit() {
  if (std::exchange(maySeekHabit_, false)) {
    habit_ = matchHabit(tokensFrom(first_), source_, dialect_);
    // A variable may have the name of another language's keyword.
    if (habit_ && habit_->place.offset == first_.span.offset && first_.kind == Kind::Name &&
        isDeclared(first_))
      habit_.reset();
  }
  return habit_.has_value();
}

// Reads the current statement again, as the habit that it is.
void Parser::takeHabit() {
  const HabitMatch habit = *std::exchange(habit_, std::nullopt);
  const StatementId part(program_.statements.size());
  while (!oddParts_.empty() && oddParts_.back().part >= part) oddParts_.pop_back();
  while (!braced_.empty() && braced_.back().oddPart >= oddParts_.size()) braced_.pop_back();
  while (!semicolons_.empty() && semicolons_.back().span.offset >= first_.span.offset) semicolons_.pop_back();
  const std::vector<Token> tokens = tokensFrom(first_);
  Span whole = first_.span.through(tokens[std::min(habit.length, tokens.size()) - 1].span);
  seek(tokens[std::min(habit.length, tokens.size() - 1)]);

  if (habit.shape == HabitShape::Simple) {
    program_.statements.add({Action::Skip, first_.span});
    Diagnostic& error = diagnostics_.error(habit.place, habit.text);
    if (habit.rewriting == "") error.mend(syntax::spanToRemove(source_, whole), "", kRemoveIt, habit.sure);
    if (habit.rewriting > "")
      error.mend(whole, *habit.rewriting, kWriteInstead(quote(*habit.rewriting)), habit.sure);
    return;
  }
  const bool testsLast = habit.shape == HabitShape::BottomLoop;
  bottomLoops_ += testsLast ? 1 : 0;
  program_.statements.add({Action::While, first_.span});
  if (at(Kind::Do)) whole = whole.through(cursor_.advance().span);
  if (at(Kind::OpenBrace) || at(Kind::Begin))
    braced_.push_back({oddParts_.size(), testsLast ? Action::Skip : Action::Done});
  if (atBodyOpener()) whole = whole.through(cursor_.advance().span);
  oddParts_.push_back({part, habit.place, habit.text, {}, habit.sure, habit.step});
  if (habit.rewriting) oddParts_.back().edits.push_back({whole, *habit.rewriting});
  if (syntax::equalsIgnoringCase(first_.span.in(source_), "for"))
    declareCounter(std::span(tokens).first(std::min(habit.length, tokens.size())).subspan(1),
                   oddParts_.back());
  if (habit.shape == HabitShape::Block)
    skipForeignBlock(!braced_.empty() && braced_.back().oddPart + 1 == oddParts_.size());
}

// Elsewhere a `for` declares its own counter: the first name in its head that no other name follows.
void Parser::declareCounter(std::span<const Token> head, OddPart& loop) {
  const auto isName = [](const Token& token) { return token.kind == Kind::Name; };
  auto counter = std::find_if(head.begin(), head.end(), isName);
  if (counter != head.end() && counter != head.begin() && counter + 1 != head.end() && isName(counter[1]))
    ++counter;
  if (counter == head.end() || isDeclared(*counter)) return;
  const Span model = program_.declarations.empty() ? first_.span : program_.declarations.begin()->span;
  program_.declarationOf.resize(program_.names.size());
  program_.declarationOf[Name(counter->value)] =
      program_.declarations.add({Type::Unknown, Name(counter->value), counter->span});
  if (loop.edits.empty()) return;
  loop.edits.push_back(
      syntax::insertLine(source_, program_.begin.offset, syntax::indentationAt(source_, model.offset),
                         ended(fmt::format("{} {}", dialect_.numberType, counter->span.in(source_)))));
}

// The inside of a `switch` or a function is no more While than its head.
void Parser::skipForeignBlock(bool isBraced) {
  const size_t indent = syntax::indentationAt(source_, first_.span.offset).size();
  for (uint32_t depth = 1; !at(Kind::EndOfFile); cursor_.advance()) {
    depth += at(Kind::OpenBrace) || at(Kind::Begin) ? 1 : 0;
    if ((at(Kind::CloseBrace) || at(Kind::End)) && --depth == 0) return;
    if (!isBraced && !sharesLine() && syntax::indentationAt(source_, cursor_.span().offset).size() <= indent)
      return;
  }
}

void Parser::oddStatement() {
  if (isKeyword(first_.kind) && first_.value == static_cast<uint32_t>(first_.kind) &&
      cursor_.peek().kind == Kind::Assign && !cursor_.peek().startsLine) {
    if (findHabit()) return;
    slip(first_.span, kKeywordAsName(quoted(first_.span)));
    declaredKeywords_.set(static_cast<size_t>(cursor_.kind()));
    declare(Type::Unknown);
    isLost_ = true;
    program_.statements.add({Action::Skip, first_.span});
    return skipRest();
  }
  if (atType() || atForeignType() ||
      (atWord({"var", "const", "dim"}) && !isDeclared(first_) && cursor_.peek().kind == Kind::Name))
    return lateDeclarations();
  if (negatedBlock() || foreignCloser()) return;
  if (at(Kind::Semicolon) || at(Kind::Begin) || (at(Kind::Colon) && cursor_.previous().kind == Kind::Begin) ||
      (isKeyword(cursor_.kind()) && cursor_.previous().kind == cursor_.kind())) {
    maySeekHabit_ = false;
    if (at(Kind::Semicolon)) program_.statements.add({Action::Skip, first_.span});
    return skipExtra();
  }
  if (findHabit()) return;

  const std::vector<Token> tokens = tokensFrom(first_);
  if (tokens.size() < 2) return cursor_.stop();  // The limit of errors has ended the tokens.
  const auto afterExpression = [&](size_t start) {
    const size_t length = lengthOfExpression(std::span(tokens).subspan(start));
    return length == 0 ? Kind::Invalid : tokens[start + length].kind;
  };
  const Kind follower = afterExpression(0);
  if (follower == Kind::Then || follower == Kind::Do) return headlessBlock(follower);
  if (misspeltKeyword(tokens[1].startsLine ? Kind::Invalid : afterExpression(1))) return;
  const Kind second = tokens[1].kind;
  if (atName() && (isDeclared(first_) || second == Kind::Equal || second == Kind::Less) &&
      follower != Kind::Assign && second != Kind::Comma)
    return oddAssignment();

  program_.statements.add({Action::Skip, first_.span});
  if (follower == Kind::Assign || at(Kind::Assign) || (at(Kind::Name) && second == Kind::Comma)) {
    lose(first_.span, kBadTarget);
  } else if (at(Kind::Name) && second == Kind::Open) {
    lose(first_.span, kNoFunctions(quoted(first_.span))).note({}, kStatementForms);
  } else {
    unexpected(kExpectedStatement(found())).note({}, kStatementForms);
  }
  if (!at(Kind::Then) && !at(Kind::OpenBrace)) cursor_.advance();
  skipRest();
}

// What follows a word shows which keywords it can be.
bool Parser::misspeltKeyword(Kind afterCondition) {
  if (!at(Kind::Name) || isDeclared(first_)) return false;
  const Token next = cursor_.peek();
  std::optional<Kind> meant;
  bool isGuess = false;
  if (afterCondition == Kind::Do || afterCondition == Kind::Then) {
    meant = keywordMeant({Kind::While, Kind::If, Kind::ElseIf});
    isGuess = !meant;
    if (isGuess) meant = afterCondition == Kind::Do ? Kind::While : Kind::If;
  } else if (!next.startsLine && beginsOperand(next.kind)) {
    meant = keywordMeant({Kind::Write, Kind::Read, Kind::While, Kind::If, Kind::ElseIf, Kind::Else});
  } else if (next.startsLine || !isOperator(next.kind)) {
    meant = keywordMeant({Kind::Skip, Kind::Else, Kind::End});
  }
  if (!meant) return false;
  if (meant != Kind::ElseIf) {
    replaceWord(*meant, Sure{!isGuess});
    if (!atProgramEnd()) statement();
    return true;
  }
  // Like a brace, `elif` is part of a slip that the whole block shares.
  const StatementId part(program_.statements.size());
  const Span word = cursor_.advance().span;
  if (dialect_.hasElseIf) {
    oddParts_.push_back({part, word, kNotAKeyword(quoted(word)), {{word, "elseif"}}, Sure::Yes});
  } else {
    oddParts_.push_back({part, word, kNoElseIf, {{word, "else if"}}, Sure::Yes, "endif"});
  }
  conditional(Action::ElseIf, word);
  return true;
}

// `until c do` and `unless c then` ask the opposite of `while` and `if`.
bool Parser::negatedBlock() {
  if (!atWord({"until", "unless"}) || isDeclared(first_)) return false;
  const bool isLoop = atWord({"until"});
  const std::vector<Token> tokens = tokensFrom(first_);
  if (tokens.size() < 2) return false;
  const size_t length = lengthOfExpression(std::span(tokens).subspan(1));
  if (length == 0 || tokens[length + 1].kind != (isLoop ? Kind::Do : Kind::Then)) return false;
  maySeekHabit_ = false;
  slip(first_.span, kNotAKeyword(quoted(first_.span)))
      .mend({{first_.span.through(tokens[1].span.before()), isLoop ? "while not (" : "if not ("},
             {tokens[length].span.after(), ")"}},
            kLikeThis, Sure::Yes);
  conditional(isLoop ? Action::While : Action::If, cursor_.advance().span);
  return true;
}

// Takes `}`, `end if`, `fi`, `until x` and the like for closers. linkBlocks reports them.
bool Parser::foreignCloser() {
  const Token next = cursor_.peek();
  const bool isAlone = next.startsLine || next.kind == Kind::Semicolon || endsBlock(next.kind);
  const bool isTwoWords =
      (at(Kind::End) || atWord({"end"})) && !next.startsLine &&
      (next.kind == Kind::If || next.kind == Kind::While || next.kind == Kind::Do || next.kind == Kind::Name);
  if (!isTwoWords && !braced_.empty() && (at(Kind::End) || at(Kind::CloseBrace))) {
    closeBraced();
    return true;
  }
  const bool hasTail =
      isTwoWords || (atWord({"until", "next", "loop"}) && !isDeclared(first_) && !isOperator(next.kind));
  const std::optional<Kind> meant =
      isAlone && !atWord({"end"}) ? keywordMeant({Kind::Done, Kind::EndIf, Kind::End}) : std::nullopt;
  const bool isIf =
      meant == Kind::EndIf || (isTwoWords && syntax::equalsIgnoringCase(next.span.in(source_), "if"));
  const Action action = isIf ? Action::EndIf : hasTail || meant == Kind::Done ? Action::Done : Action::End;
  if (action == Action::End && !at(Kind::End) && !at(Kind::CloseBrace)) return false;
  if (atWord({"until"}) && bottomLoops_ > 0) --bottomLoops_;
  cursor_.advance();
  if (isTwoWords) cursor_.advance();
  while (hasTail && !isTwoWords && sharesLine() && !at(Kind::Semicolon) && !endsBlock(cursor_.kind()))
    cursor_.advance();
  if (sharesLine()) cursor_.accept(Kind::Semicolon);
  program_.statements.add({action, first_.span.through(cursor_.previous().span)});
  return true;
}

void Parser::closeBraced() {
  const Braced block = braced_.back();
  braced_.pop_back();
  cursor_.advance();
  cursor_.accept(Kind::Semicolon);
  const Span span = first_.span.through(cursor_.previous().span);
  OddPart& opener = oddParts_[block.oddPart];
  const bool goesOn = block.closer == Action::EndIf &&
                      (at(Kind::Else) || at(Kind::ElseIf) || atWord({"elif", "elsif", "elseif"}));
  const bool hasOwnCloser =
      at(block.closer == Action::Done ? Kind::Done : Kind::EndIf) &&
      (sharesLine() || syntax::indentationAt(source_, cursor_.span().offset) ==
                           syntax::indentationAt(source_, program_.statements[opener.part].span.offset));
  if (!goesOn && !hasOwnCloser) {
    program_.statements.add({block.closer, span});
  } else if (!opener.edits.empty()) {
    opener.edits.push_back({syntax::spanToRemove(source_, span), ""});
  }
}

void Parser::headlessBlock(Kind follower) {
  const bool isLoop = follower == Kind::Do;
  const Span gap = first_.span.before();
  const std::string keyword = isLoop ? "while" : "if";
  if (cursor_.text().starts_with(keyword) && !isDeclared(first_)) {
    slip(first_.span, kSpaceAfter(quote(keyword)))
        .mend({gap.offset + static_cast<uint32_t>(keyword.size()), 0}, " ", kLikeThis, Sure::Yes);
  } else {
    Diagnostic& error = slip(first_.span, kHeadless(quote(spellingOf(follower, dialect_)), quote(keyword)));
    error.mend(gap, keyword + ' ', kAddHere(quote(keyword)), Sure::Yes);
    if (!isLoop && dialect_.hasElseIf) error.mend(gap, "elseif ", kAddHere("'elseif'"), Sure::Yes);
  }
  oddParts_.push_back({.part = StatementId(program_.statements.size()), .isGuess = true});
  conditional(isLoop ? Action::While : Action::If, first_.span);
}

// A statement that begins with a variable, but not with `:=` after it.
void Parser::oddAssignment() {
  const Expression target = leaf(Form::Variable, first_.value);
  const std::string_view name = first_.span.in(source_);
  if (cursor_.peek().kind == Kind::Assign && skipDoubled()) {
    take();
    return assignment(target);
  }
  const Token next = cursor_.peek();
  const bool isPair =
      next.span.offset == cursor_.span().end() &&
      ((at(Kind::Less) && next.kind == Kind::Minus) ||
       (at(Kind::Equal) && (next.kind == Kind::Equal || next.kind == Kind::Colon)) ||
       (at(Kind::Semicolon) && next.kind == Kind::Equal) || (at(Kind::Colon) && next.kind == Kind::Assign));
  if (isPair || at(Kind::Equal) || (at(Kind::Colon) && beginsOperand(next.kind))) {
    const Span sign = isPair ? cursor_.span().through(next.span) : cursor_.span();
    slip(sign, kExpectedAssign(quote(name), quoted(sign)))
        .mend(sign, ":=", at(Kind::Equal) ? kEqualCompares() : kWriteInstead("':='"), Sure::Yes);
    cursor_.advance();
    if (isPair) cursor_.advance();
    return assignment(target);
  }
  const bool mayLackSign = sharesLine() && beginsOperand(cursor_.kind()) && next.kind != Kind::Assign;
  Diagnostic& error = unexpected(kExpectedAssign(quote(name), found()));
  if (mayLackSign) {
    error.mend(first_.span.after(), " :=", kAddHere("':='"));
  } else {
    error.note({}, kAssignmentForm(quote(ended(fmt::format("{0} := {0} + 1", name)))));
  }
  program_.statements.add({Action::Skip, first_.span});
  skipRest();
}

void Parser::missingTerminator(const Message<1>& expected) {
  const bool isOtherSign = (at(Kind::Colon) || at(Kind::Comma) || at(Kind::Dot)) && cursor_.peek().startsLine;
  if (isLost_) {
    skipRest();
  } else if (isOtherSign && dialect_.hasSemicolons) {
    slip(cursor_.span(), expected(found())).mend(cursor_.span(), ";", kWriteInstead("';'"), Sure::Yes);
    cursor_.advance();
  } else if (isOtherSign) {
    skipExtra();
  } else if (!sharesLine() || atStatement()) {
    missing(expected(found()), Kind::Semicolon, Sure::Yes);
  } else if (program_.begin.length == 0 && malformedName(cursor_.previous().span)) {
    skipRest();
  } else if (program_.begin.length == 0 && at(Kind::Name)) {
    if (skipDoubled()) return endStatement(expected);
    Diagnostic& error = lose(cursor_.span(), kOneNameEach);
    std::vector<Edit> edits;
    for (; sharesLine() && at(Kind::Name); declare(Type::Unknown)) {
      edits.push_back(
          {cursor_.previous().span.after(), ended("") + ' ' + std::string(first_.span.in(source_))});
    }
    if (!diagnostics_.stopped()) error.mend(std::move(edits), kLikeThis);
    skipRest();
  } else {
    afterValue(dialect_.hasSemicolons ? expected(found()) : kExpectedStatement(found()));
    skipRest();
  }
}

void Parser::missingKeyword(StatementId part, Kind keyword) {
  const std::string spelling(spellingOf(keyword, dialect_));
  const Text expected = kExpectedKeyword(quote(spelling), found());
  const Span gap = cursor_.previous().span.after();
  const bool isLoop = keyword == Kind::Do;
  if (isLoop && bottomLoops_ > 0 && (at(Kind::Semicolon) || !sharesLine())) {
    --bottomLoops_;
    cursor_.accept(Kind::Semicolon);
    program_.statements[part].action = Action::Done;
    return;
  }
  if (at(Kind::Invalid)) isLost_ = true;
  if (!isLost_ && !atBodyOpener()) {
    if (cursor_.peek().kind == keyword && (at(Kind::Semicolon) || at(Kind::Comma))) {
      skipExtra();
    } else if (at(Kind::Then) || at(Kind::Do) || at(Kind::Semicolon)) {
      const std::string replacement = at(Kind::Semicolon) ? ' ' + spelling : spelling;
      oddParts_.push_back({part, cursor_.span(), expected, {{cursor_.span(), replacement}}, Sure::Yes});
      cursor_.reinterpret(keyword);
    } else if (!atAssignment() && keywordMeant({keyword})) {
      replaceWord(keyword);
    } else if (!sharesLine() || atStatement()) {
      oddParts_.push_back(
          {part, sharesLine() ? cursor_.span() : gap, expected, {{gap, ' ' + spelling}}, Sure::Yes});
      return;
    } else {
      afterValue(expected);
    }
  }
  while (isLost_ && !at(Kind::Then) && !at(Kind::Do) && !atBodyOpener() && !endsBlock(cursor_.kind()) &&
         (sharesLine() || (!atStatement() && !at(Kind::Name)))) {
    cursor_.advance();
  }
  const bool hasKeyword = cursor_.accept(Kind::Then) || cursor_.accept(Kind::Do);
  if (atBodyOpener()) return foreignOpener(part, hasKeyword ? "" : spelling);
  if (!hasKeyword) oddParts_.push_back({part});
}

// At `{`, `begin` or `:`, which stands in place of `keyword`, or after the right one.
void Parser::foreignOpener(StatementId part, std::string_view keyword) {
  const Action action = program_.statements[part].action;
  const bool isLoop = action == Action::While;
  const std::string_view form = isLoop                 ? "'while ... do ... done'"
                                : action == Action::If ? "'if ... then ... endif'"
                                                       : "'if ... then ... else ... endif'";
  const Message<1>& message = at(Kind::Colon) ? kNoColon : at(Kind::Begin) ? kNoInnerBegin : kNoBraces;
  if (!at(Kind::Colon)) braced_.push_back({oddParts_.size(), isLoop ? Action::Done : Action::EndIf});
  const Span gap = cursor_.previous().span.after();
  const Span sign = cursor_.advance().span;
  const bool touchesNext = sign.end() == cursor_.span().offset;
  std::vector<Edit> edits{{syntax::spanToRemove(source_, sign), touchesNext ? " " : ""}};
  if (!keyword.empty()) edits.push_back({gap, fmt::format(" {}", keyword)});
  oddParts_.push_back({part, sign, message(form), std::move(edits), Sure::Yes});
}

void Parser::oddElse(StatementId part) {
  if (atBodyOpener()) return foreignOpener(part, "");
  if (at(Kind::If) && sharesLine() && dialect_.hasElseIf) {
    // After a brace, `else if` goes on with the same choice.
    const Span words = first_.span.through(cursor_.advance().span);
    program_.statements.resize(part.number);
    oddParts_.push_back({part, words, kNotAKeyword(quoted(words)), {{words, "elseif"}}, Sure::Yes});
    return conditional(Action::ElseIf, words);
  }
  if (at(Kind::Then) || at(Kind::Do)) {
    maySeekHabit_ = false;
    return skipExtra();
  }
  const std::vector<Token> tokens = tokensFrom(cursor_.current());
  const size_t length = lengthOfExpression(tokens);
  if (!sharesLine() || length == 0 || tokens[length].kind != Kind::Then) return;
  Diagnostic& error = slip(cursor_.span().through(tokens[length - 1].span), kElseCondition);
  if (dialect_.hasElseIf) error.mend(first_.span, "elseif", kDidYouMean("'elseif'"));
  program_.statements[part].action = Action::ElseIf;
  seek(tokens[length]);
  cursor_.advance();
}

}  // namespace whilec::lang::whilelang
