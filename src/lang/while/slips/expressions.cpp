// Slips inside expressions.
#include <fmt/format.h>

#include "lang/while/messages.h"
#include "lang/while/parser.h"
#include "syntax/blocks.h"

namespace whilec::lang::whilelang {

// Takes a word such as `AND`, or a `:=` in a condition, for the operator that was meant.
bool Parser::oddInfix() {
  if (isLost_ || !sharesLine()) return false;
  if (at(Kind::Assign)) {
    if (!isCondition_) return false;
    slip(cursor_.span(), kAssignInCondition).mend(cursor_.span(), "=", kWriteInstead("'='"), Sure::Yes);
    cursor_.reinterpret(Kind::Equal);
    return true;
  }
  // The first word of `not =` or `is not`.
  if (at(Kind::Not) ? cursor_.peek().kind == Kind::Equal
                    : atWord({"is"}) && cursor_.peek().kind == Kind::Not) {
    cursor_.reinterpret(Kind::NotEqual);
    return true;
  }
  if (!beginsOperand(cursor_.peek().kind) || cursor_.peek().startsLine || atWord({"do", "then"}))
    return false;
  const std::optional<Kind> meant = keywordMeant({Kind::And, Kind::Or, Kind::Div, Kind::Mod, Kind::Equal});
  // Words as short as these are all near each other, and `xor` is not `or`.
  if (!meant || atWord({"xor", "nor", "nand", "for"})) return false;
  replaceWord(*meant);
  return true;
}

// Two operators in a row: one sign of another language, or one of ours twice.
void Parser::pairSigns(Infix& infix) {
  const std::string pair = fmt::format("{}{}", infix.sign.in(source_), cursor_.text());
  const bool isUnequal =
      pair == "<>" || pair == "><" || pair == "=!" || pair == "=/=" || pair == "not=" || pair == "isnot";
  const Form form = pair == "<=" || pair == "=<"   ? Form::LessEqual
                    : pair == ">=" || pair == "=>" ? Form::GreaterEqual
                    : isUnequal                    ? Form::NotEqual
                    : pair == "=="                 ? Form::Equal
                                                   : Form::Invalid;
  const bool isJoined = infix.sign.end() == cursor_.span().offset;
  if (isJoined && (pair == "**" || pair == "<<" || pair == ">>" ||
                   ((pair == "++" || pair == "--") && !beginsOperand(cursor_.peek().kind)))) {
    lose(infix.sign.through(cursor_.span()), pair == "**" ? kNoPower() : kNoOperator(quote(pair)));
  }
  if (form == Form::Invalid) return;
  infix = {form, infix.sign.through(cursor_.advance().span)};
  if (form == Form::Equal && at(Kind::Equal)) infix.sign = infix.sign.through(cursor_.advance().span);
  if (form == Form::Equal || (form != Form::NotEqual && dialect_.hasOrEqual)) {
    const std::string meant(spellingOf(form, dialect_));
    slip(infix.sign, kNoOperator(quoted(infix.sign)))
        .mend(infix.sign, meant, kWriteInstead(quote(meant)), Sure::Yes);
  }
}

namespace {

constexpr bool isOrder(Form form) { return form >= Form::Less && form <= Form::GreaterEqual; }

std::string oppositeOf(Form form) {
  return form == Form::NotEqual ? "=" : form == Form::LessEqual ? ">" : "<";
}

}  // namespace

// The dialect can say it as the negation of the opposite comparison.
Expression Parser::lackingComparison(Expression left, Infix infix, Expression right) {
  if (isOrder(infix.form) && isOrder(nodes_[left].form)) return lackingChain(left, infix, right);
  const bool beginsChain =
      isOrder(infix.form) && cursor_.kind() >= Kind::Less && cursor_.kind() <= Kind::GreaterEqual;
  if (lacks(infix.form) && !beginsChain) {
    const std::string opposite = oppositeOf(infix.form);
    const std::string_view sign = infix.sign.in(source_);
    std::vector<Edit> edits{{nodes_[left].span.before(), dialect_.notBindsTightest ? "not (" : "not "},
                            {infix.sign, opposite}};
    if (dialect_.notBindsTightest) edits.push_back({nodes_[right].span.after(), ")"});
    slip(infix.sign, kNoComparison(quote(sign), quote(negationOf("a " + opposite + " b", dialect_)),
                                   quote(fmt::format("a {} b", sign))))
        .mend(std::move(edits), kLikeThis, Sure::Yes);
  }
  return nodes_.addInfix(infix.form, left);
}

// `1 <= x <= 9` gets one error, for the chain and its signs together.
Expression Parser::lackingChain(Expression left, Infix infix, Expression right) {
  const auto say = [this](Expression first, Form form, Expression second) {
    const std::string text =
        fmt::format("{} {} {}", nodes_[first].span.in(source_),
                    lacks(form) ? oppositeOf(form) : std::string(spellingOf(form, dialect_)),
                    nodes_[second].span.in(source_));
    return lacks(form) ? negationOf(text, dialect_) : text;
  };
  const Expression middle = syntax::Expressions::right(left);
  const Span whole = nodes_[left].span.through(nodes_[right].span);
  slip(whole, kChained)
      .mend(whole,
            fmt::format("({} and {})", say(nodes_.left(left), nodes_[left].form, middle),
                        say(middle, infix.form, right)),
            kJoinWithAnd, Sure::Yes);
  return nodes_.add({Form::Invalid, 0, whole});
}

Expression Parser::missingOperand() {
  // A run of doubled tokens ends at the limit of errors, which bounds this recursion.
  if (!isLost_ && !findHabit() && skipDoubled()) return operand();
  const Token before = cursor_.previous();
  const bool isWithin = isOperator(before.kind) || before.kind == Kind::Assign || before.kind == Kind::Open;
  if (!isLost_ && isWithin && (cursor_.text() == "[" || at(Kind::OpenBrace)) &&
      beginsOperand(cursor_.peek().kind) && !cursor_.peek().startsLine)
    return foreignBrackets();
  const bool opensCondition = isCondition_ && before.span.offset == first_.span.offset;
  const bool followsLogic = before.kind == Kind::And || before.kind == Kind::Or;
  if (isKeyword(cursor_.kind()) && sharesLine() && !isOperator(cursor_.kind()) &&
      isOperator(cursor_.peek().kind)) {
    lose(cursor_.span(), kKeywordAsName(quote(cursor_.text())));
    cursor_.advance();
  }
  Diagnostic& error =
      unexpected((opensCondition ? kExpectedCondition : kExpectedValue)(quoted(before.span), found()));
  if (followsLogic && subject_.length > 0 && cursor_.kind() >= Kind::Equal && isOperator(cursor_.kind())) {
    error.mend(cursor_.span().before(), fmt::format("{} ", subject_.in(source_)), kRepeatSubject);
  } else if (at(Kind::Minus)) {
    error.note({}, kNoNegatives);
  } else if (isOperator(cursor_.kind())) {
    error.note({}, kNeedsOperands(quote(cursor_.text())));
  }
  return nodes_.add({Form::Invalid, 0, before.span.after()});
}

// As in mathematics: [(a + b) * 2 - 1] * 3.
Expression Parser::foreignBrackets() {
  const auto level = cursor_.nest(syntax::Nested::Brackets);
  const Span open = cursor_.advance().span;
  expression();
  if (cursor_.text() == (open.in(source_) == "[" ? "]" : "}")) {
    slip(open, kRoundBrackets).mend({{open, "("}, {cursor_.advance().span, ")"}}, kLikeThis, Sure::Yes);
  } else {
    lose(open, kNoArrays);
    while (sharesLine() && !at(Kind::Semicolon) && !cursor_.accept(Kind::CloseBrace)) cursor_.advance();
  }
  return nodes_.add({Form::Brackets, 0, open.through(cursor_.previous().span)});
}

// After `read` or `write`, where '(' should be.
Span Parser::openCall() {
  if (skipDoubled() && at(Kind::Open)) return take().span;
  const Span keyword = cursor_.previous().span;
  Diagnostic& error = unexpected(kExpectedOpen(quoted(keyword), found()));
  if (sharesLine() && beginsOperand(cursor_.kind())) {
    error.mend({keyword.end(), cursor_.span().offset - keyword.end()}, "(", kAddHere("'('"));
  }
  return keyword;
}

void Parser::missingClose(Span open, bool endsCall) {
  if (endsCall && at(Kind::Comma) && !remarkOnSign())
    lose(cursor_.span(), kOneAtATime(quote(spellingOf(program_.statements.end()[-1].action))));
  if (isLost_) return;
  const bool mayEnd = !sharesLine() || at(Kind::Semicolon) || at(Kind::Then) || at(Kind::Do) || atStatement();
  if (!mayEnd) return afterValue(kExpectedClose(found()));
  // With other brackets or operators inside, the place of the missing one is a guess.
  const bool isSure =
      endsCall && open.through(cursor_.previous().span).in(source_).find('(', 1) == std::string_view::npos;
  missing(kExpectedClose(found()), Kind::Close, Sure{isSure}).note(open, kOpenedHere);
  if (!isSure) isLost_ = true;
}

// Gives up at a token that cannot follow a value.
void Parser::afterValue(Text expected) {
  const Token before = cursor_.previous();
  const Span span = cursor_.span();
  if (at(Kind::Close)) {
    lose(span, kUnopenedBracket).mend(syntax::spanToRemove(source_, span), "", kRemoveIt);
  } else if (at(Kind::Assign)) {
    lose(span, first_.kind == Kind::Name ? kTwoAssigns() : std::move(expected));
  } else if (at(Kind::Open) && before.kind == Kind::Name && !isDeclared(before)) {
    lose(before.span, kNoFunctions(quoted(before.span)));
  } else if (at(Kind::Colon) && first_.kind == Kind::Name && beginsOperand(cursor_.peek().kind) &&
             !cursor_.peek().startsLine) {
    const std::string divide(dialect_.divide);
    lose(span, kNoOperator("':'"))
        .mend({before.span.end(), cursor_.peek().span.offset - before.span.end()}, ' ' + divide + ' ',
              kWriteInstead(quote(divide)));
  } else if (before.kind == Kind::Number &&
             (at(Kind::Number)
                  ? span.length == 3 && cursor_.text() != before.span.in(source_)
                  : at(Kind::Name) && before.span.end() == span.offset && !isDeclared(cursor_.current()))) {
    lose(before.span.through(span), kOnlyDigits);
  } else if (beginsOperand(cursor_.kind()) && first_.kind != Kind::Read && first_.kind != Kind::Skip) {
    Diagnostic& error = lose(span, kExpectedOperator(quoted(before.span), quoted(span)));
    // As in mathematics: 2x, or (a + b)(a - b).
    const bool isProduct =
        before.span.end() == span.offset && (at(Kind::Open) || isDeclared(cursor_.current()));
    if (isProduct && !at(Kind::Number)) error.mend(span.before(), " * ", kAddHere("'*'"));
  } else {
    unexpected(std::move(expected));
  }
}

}  // namespace whilec::lang::whilelang
