// Assignments, counts, and the statements that need no more than a word of advice.
#include "advice/writing/statements.h"

#include <fmt/format.h>

#include <algorithm>
#include <cstdlib>

#include "advice/reading/characters.h"
#include "advice/writing/values.h"
#include "syntax/characters.h"

namespace whilec::advice {
namespace {

// The operator of "+=", "--", "inc" and their like.
Form formOfUpdate(std::string_view sign) {
  const std::string key = folded(sign);
  if (key.starts_with("div") || key.starts_with('/')) return Form::Divide;
  if (key.starts_with("mod") || key.starts_with('%')) return Form::Remainder;
  if (key.starts_with('*')) return Form::Multiply;
  return key.starts_with('-') || key.starts_with('d') || key.starts_with("–") ? Form::Subtract : Form::Add;
}

void mendLet(Mender& mender) {
  const Match& match = mender.match();
  const std::string_view own = mender.style.let;
  const Span word = match.has(Part::Key) ? match[Part::Key] : tokenAt(mender.source, match.span.offset);
  const bool isWritten = match.has(Part::Key) || mender.context.isSameWord(mender.written(word), own);
  if (!own.empty() && isWritten) return void(mender.keyword(word, own));
  if (!own.empty()) mender.mend(Slip::MissingLet, word, {{word.before(), fmt::format("{} ", own)}}).join();
  if (own.empty() && isWritten) mender.mend(Slip::NeedlessLet, word, {removal(mender.source, word)}).join();
}

void mendAssignSign(Mender& mender, Span target) {
  const Match& match = mender.match();
  const Span sign =
      match.has(Part::Sign) ? match[Part::Sign] : between(target.end(), match[Part::Value].offset);
  const std::string_view own = mender.style.assign;
  std::string written(mender.written(sign));
  if (written == own) return;
  const std::string name = mender.context.quoted(target);
  if (!match.has(Part::Sign)) {
    const Span next = tokenAt(mender.source, match[Part::Value].offset);
    mender.mend(Slip::AssignForm, next, {smallestEdit(mender.source, sign, fmt::format(" {} ", own))})
        .guess();
    return;
  }
  std::erase(written, ' ');
  const bool isWord = syntax::isLetter(written[0]);
  const Slip slip = match.habit->slip == Slip::ReversedArrow         ? match.habit->slip
                    : written == own                                 ? Slip::PartedAssign
                    : written == "="                                 ? Slip::EqualsForAssign
                    : isWord && mender.style.minds(Slip::AssignForm) ? Slip::AssignForm
                                                                     : Slip::AssignSign;
  mender.mend(slip, sign, {respelling(mender.source, sign, std::string(own))}, {{"name", name}})
      .guess(slip == Slip::ReversedArrow || written == "<=");
  if (match.has(Part::Key)) mender.phrase.findings.back().join();
}

void mendAssignment(Mender& mender) {
  const Match& match = mender.match();
  const LooseTerm& value = match[match.value()];
  std::vector<TermId> targets;
  for (const Match::Item& item : match.items) targets.push_back(item.term);
  if (targets.empty()) targets.push_back(match.value(Part::Name));
  const Span last = match[targets.back()].span;
  mendLet(mender);
  for (const TermId target : targets) mendLeaf(mender, target, Use::Value);
  mendAssignSign(mender, last);

  // In "a <- + 1" the variable itself is understood.
  if (mender.style.isPrefix && value.slip == Slip::None &&
      (value.form == Form::Plus || value.form == Form::Negate) && match[value.left].form == Form::Number) {
    const std::string whole = mender.operation(value.form == Form::Plus ? Form::Add : Form::Subtract,
                                               mender.written(last), mender.mended(value.left));
    mender.rewrite(Slip::LoneOperand, value.sign, value.span, whole).guess();
  } else {
    mendValue(mender, match.value(), Use::Assigned);
  }
  if (targets.size() == 1) return;

  const Span joint =
      trimmed(mender.source, between(match[targets[0]].span.end(), match[targets[1]].span.offset));
  const bool isList = mender.written(joint) == ",";
  if (!isList && mender.style.numbersLines) return;
  std::vector<std::string> statements;
  std::string given = mender.mended(match.value());
  for (auto target = targets.rbegin(); target != targets.rend(); ++target) {
    statements.push_back(mender.assignment(mender.mended(*target), given));
    given = mender.mended(*target);
  }
  mender
      .rewrite(isList ? Slip::TargetList : Slip::ChainedAssignment, joint, match.span,
               mender.sequence(statements))
      .guess(isList);
}

// Of "x += 2" or "i++": the new value.
std::string updatedValue(Mender& mender, Part amount) {
  const Match& match = mender.match();
  const Form form = formOfUpdate(mender.written(match[Part::Sign]));
  return mender.operation(form, mender.written(match[Part::Name]),
                          match.value(amount) ? mender.operand(match.value(amount), form) : "1");
}

void mendUpdate(Mender& mender) {
  const Match& match = mender.match();
  const std::string name = mender.context.quoted(match[Part::Name]);
  if (!mender.style.let.empty() && match.habit->slip != Slip::Unexplained) mendLet(mender);
  if (match.value()) mendValue(mender, match.value());
  const std::string whole =
      mender.assignment(mender.written(match[Part::Name]), updatedValue(mender, Part::Value));
  const bool isOwnSign = mender.written(match[Part::Sign]) == mender.context.spell(Form::Increment) ||
                         mender.written(match[Part::Sign]) == mender.context.spell(Form::Decrement);
  mender
      .rewrite(isOwnSign ? Slip::StepAsStatement : match.habit->slip, match[Part::Sign], match.span, whole,
               {{"assignment", quote(whole)}, {"name", name}})
      .guess(match.has(Habit::kGuess));
}

void mendSwapped(Mender& mender) {
  const Match& match = mender.match();
  const TermId left = match.value(Part::From);
  const LooseTerm& term = match[left];
  if (term.form == Form::Element && !mender.context.spell(Form::Element).empty()) {
    mendValue(mender, left);
    mendAssignSign(mender, term.span);
    if (match.value()) mendValue(mender, match.value());
  } else if (term.form == Form::Element || term.form == Form::Invalid) {
    mender.refuse(term.form == Form::Element ? Slip::Array : term.slip, term.sign);
  } else if (!match.has(Part::Name) ||
             (term.form == Form::Name && match.habit->slip != Slip::ReversedArrow)) {
    mender.refuse(Slip::BadTarget, term.span);
  } else {
    mendValue(mender, left);
    const Span place =
        match.habit->slip == Slip::SwappedSides && mender.style.hasFrame ? term.span : match[Part::Sign];
    mender
        .rewrite(match.habit->slip, place, match.span,
                 mender.assignment(mender.written(match[Part::Name]), mender.mended(left)))
        .guess(match.has(Habit::kGuess) || term.form == Form::Name);
  }
}

void mendSkip(Mender& mender) {
  const std::string_view own = mender.context.syntax.spellings.of(Action::Skip);
  const Span word = mender.match()[Part::Key];
  if (FoundSlip* finding = own.empty() ? &mender.remove(Slip::Skip, word) : mender.keyword(word, own))
    finding->join();
}

void refuseUnknown(Mender& mender, bool isInBody) {
  const Span first = tokenAt(mender.source, mender.phrase.core.offset);
  const std::string_view word = mender.written(first);
  // While's parser takes any name for the start of an assignment.
  const std::string_view rest =
      trimmed(mender.written(mender.phrase.core).substr(std::min(first.length, mender.phrase.core.length)));
  const bool isProse = isInBody && syntax::isLetter(word[0]) && !rest.empty() && syntax::isLetter(rest[0]) &&
                       !mender.context.isVariable(word) && !mender.context.isKeyword(word);
  if (isProse) return void(mender.refuse(Slip::NotAStatement, first).join());
  const bool sets = mender.context.isSameWord(word, mender.style.let) ||
                    mender.context.isSameWord(word, mender.style.read.word);
  FoundSlip& finding = mender.refuse(Slip::Unexplained, mender.phrase.core).join();
  if (sets && mender.style.numbersLines) finding.excuses = syntax::Error::Cause::Undeclared;
}

void refuseLacking(Mender& mender) {
  const Match& match = mender.match();
  const Span place = match.has(Part::Key)    ? match[Part::Key]
                     : match.has(Part::Sign) ? match[Part::Sign]
                                             : match.span;
  const Slip slip = match.habit->slip;
  if (slip == Slip::Prose) {
    mender.remove(slip, match.span).guess();
  } else {
    mender.refuse(slip, place);
  }
}

std::optional<double> constantOf(const Mender& mender, Part part) {
  const TermId id = mender.match().value(part);
  if (!id) return std::nullopt;
  const LooseTerm& term = mender.match()[id];
  const bool isNegated = term.form == Form::Negate;
  const LooseTerm& number = isNegated ? mender.match()[term.left] : term;
  if (number.form != Form::Number) return std::nullopt;
  return (isNegated ? -1 : 1) * std::strtod(std::string(mender.written(number.span)).c_str(), nullptr);
}

}  // namespace

std::optional<CountingLoop> unfoldCount(Mender& mender) {
  const Match& match = mender.match();
  if (!match.has(Part::Name)) return std::nullopt;
  const std::string_view name = mender.written(match[Part::Name]);
  const std::optional<double> step = constantOf(mender, Part::Step);
  const bool stepsBack = !match.value() && step && *step < 0;
  for (const Part part : {Part::From, Part::To, Part::Step}) {
    if (match.value(part) && !(part == Part::Step && stepsBack)) mendValue(mender, match.value(part));
  }
  const std::string start =
      mender.assignment(name, match.has(Part::From) ? mender.mended(match.value(Part::From)) : "0");
  if (match.value()) {
    mendValue(mender, match.value(), Use::Condition);
    return CountingLoop{start, mender.mended(match.value()),
                        mender.assignment(name, updatedValue(mender, Part::Step))};
  }

  const bool isDown = stepsBack || match.has(Habit::kDownwards);
  const Form strict = isDown ? Form::Greater : Form::Less;
  const Form relation =
      match.has(Habit::kExclusive) ? strict : oppositeOf(isDown ? Form::Less : Form::Greater);
  const std::optional<double> from = match.has(Part::From) ? constantOf(mender, Part::From) : 0.0;
  const std::optional<double> to = constantOf(mender, Part::To);
  // No natural is below 0, so a loop that counts down until then would never end.
  if (relation == Form::GreaterEqual && to == 0.0 && !mender.context.spell(Type::Natural).empty())
    return std::nullopt;
  const std::string amount = stepsBack                 ? fmt::format("{}", -*step)
                             : match.value(Part::Step) ? mender.operand(match.value(Part::Step), Form::Add)
                                                       : "1";
  const bool alwaysRuns = from && to && syntax::holds(relation, *from, *to);
  return CountingLoop{
      start, mender.comparison(relation, name, mender.mended(match.value(Part::To))),
      mender.assignment(name, mender.operation(isDown ? Form::Subtract : Form::Add, name, amount)),
      (from && to && !alwaysRuns) || (match.value(Part::Step) && !step), alwaysRuns};
}

void mendStatement(const Passage& passage, size_t position) {
  Mender mender = passage[position];
  const Match& match = mender.match();
  const bool isNumbered = mender.style.numbersLines;
  switch (mender.phrase.meaning) {
    case Meaning::Unknown:
      return refuseUnknown(mender, mender.style.hasFrame && position > passage.frame.body);
    case Meaning::Lacking: return refuseLacking(mender);
    case Meaning::Bullet:
      mender.mend(Slip::Bullet, match.span, {removal(mender.source, match.span)}).guess(isNumbered);
      break;
    case Meaning::Declare: return mendDeclaration(passage, position);
    case Meaning::Assign: return mendAssignment(mender);
    case Meaning::Update: return mendUpdate(mender);
    case Meaning::Swapped: return mendSwapped(mender);
    case Meaning::Read: return mendRead(mender);
    case Meaning::Print: return mendPrint(mender);
    case Meaning::PrintWords: return mendPrintedWords(mender);
    case Meaning::Skip: return mendSkip(mender);
    case Meaning::Program:
    case Meaning::Begin:
      if (!mender.style.hasFrame) mender.remove(Slip::Frame, match[Part::Key]);
      break;
    case Meaning::Label:
    case Meaning::Goto:
    case Meaning::Stop:
      if (isNumbered) break;
      mender.refuse(mender.phrase.meaning == Meaning::Label  ? Slip::Label
                    : mender.phrase.meaning == Meaning::Goto ? Slip::Jump
                                                             : Slip::Stop,
                    match[Part::Key]);
      break;
    case Meaning::Count:
    case Meaning::Opaque: break;
    default: {
      // Where the language has 'until', that is the test which needs no turning round.
      const bool hasUntil = mender.phrase.meaning == Meaning::Until &&
                            !mender.context.syntax.spellings.of(Action::Until).empty();
      if (match.value())
        mendValue(mender, match.value(),
                  match.has(Habit::kNegated) != hasUntil ? Use::NegatedCondition : Use::Condition);
      if (match.has(Habit::kUnread)) mender.refuse(Slip::Unexplained, match.span).join();
    }
  }
}

}  // namespace whilec::advice
