#include "advice/writing/mender.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "advice/messages.h"
#include "support/mends.h"
#include "syntax/characters.h"

namespace whilec::advice {

FoundSlip& Mender::refuse(Slip slip, Span place, Fillings arguments) {
  // No advice denies a loop that an extension has added.
  const Action loop = slip == Slip::CountingLoop   ? Action::For
                      : slip == Slip::TestLastLoop ? Action::Repeat
                                                   : Action::Unknown;
  if (loop != Action::Unknown && !context.syntax.spellings.of(loop).empty()) {
    using lang::whilelang::Extension;
    return refuse(
        Slip::OwnLoop, place,
        {{"form", quote(describe(loop == Action::For ? Extension::For : Extension::Repeat).example)}});
  }
  const Saying saying = style.sayingFor(slip);
  return phrase.findings.emplace_back(
      FoundSlip{.slip = slip,
                .diagnostic = {.span = place, .text = say(saying.error, written(place), arguments)},
                .advice = say(saying.advice, written(place), arguments),
                .order = context.nextOrder()});
}

FoundSlip& Mender::mend(Slip slip, Span place, std::vector<Edit> edits, Fillings arguments) {
  FoundSlip& finding = refuse(slip, place, arguments);
  std::erase_if(edits, [&](const Edit& edit) { return written(edit.span) == edit.replacement; });
  finding.edits = std::move(edits);
  finding.isMended = true;
  return finding;
}

FoundSlip& Mender::rewrite(Slip slip, Span place, Span span, std::string_view text, Fillings arguments) {
  for (FoundSlip& inner : phrase.findings) {
    const size_t taken =
        std::erase_if(inner.edits, [&](const Edit& edit) { return contains(span, edit.span); });
    if (taken > 0 || contains(span, inner.diagnostic.span)) inner.join();
  }
  return mend(slip, place, {smallestEdit(source, span, text)}, arguments).join();
}

FoundSlip& Mender::remove(Slip slip, Span place, Fillings arguments) {
  // A line that is jumped to must stay, and do nothing.
  if (phrase.isTarget) return rewrite(slip, place, phrase.core, call(style.print, "\"\""), arguments);
  FoundSlip& finding = rewrite(slip, place, phrase.span, "", arguments);
  const bool endsLine = trimmed(restOfLine(source, phrase.span.end())).empty();
  finding.edits = {removal(source, endsLine ? phrase.span : between(phrase.core.offset, phrase.span.end()))};
  phrase.isRemoved = true;
  return finding;
}

void Mender::keyword(Span word, std::string_view own, Slip foreign) {
  if (context.isSameWord(written(word), own)) return;
  const bool isNear = match().isMisspelt && context.keywordNear(written(word)) == own;
  const Slip slip = syntax::equalsIgnoringCase(written(word), own) ? Slip::KeywordCase
                    : isNear                                       ? Slip::Misspelt
                                                                   : foreign;
  FoundSlip& finding = mend(foreign == Slip::ForeignType && !style.isLineBased ? foreign : slip, word,
                            {respelling(source, word, std::string(own))},
                            {{"own", quote(own)}, {"number", quote(context.spell(Type::Integer))}});
  if (isNear) finding.advice = kDidYouMean(quote(own));
}

std::string Mender::mended(Span span) const {
  std::vector<Edit> edits;
  for (const FoundSlip& finding : phrase.findings) {
    std::ranges::copy_if(finding.edits, std::back_inserter(edits),
                         [&](const Edit& edit) { return contains(span, edit.span); });
  }
  sortEdits(edits);
  return overlap(edits) ? std::string(written(span)) : applyEdits(written(span), edits, span.offset);
}

std::string Mender::operand(TermId term, Form parent) const {
  const bool isLoose = !style.isPrefix && levelOf(match()[term].form) <= levelOf(parent);
  return isLoose ? '(' + mended(term) + ')' : mended(term);
}

std::string Mender::operation(Form form, std::string_view left, std::string_view right) const {
  const std::string_view sign = context.spell(form);
  return style.isPrefix ? fmt::format("{} {} {}", sign, left, right)
                        : fmt::format("{} {} {}", left, sign, right);
}

std::string Mender::comparison(Form form, std::string_view left, std::string_view right) const {
  if (!context.spell(form).empty()) return fmt::format("{} {} {}", left, context.spell(form), right);
  const std::string opposite = comparison(oppositeOf(form), left, right);
  return style.notBindsTightest ? negation(opposite)
                                : fmt::format("{} {}", context.spell(Form::Not), opposite);
}

std::string Mender::negation(std::string_view condition) const {
  const std::string_view sign = context.spell(Form::Not);
  return fmt::format("{}{}({})", sign, sign.size() > 1 ? " " : "", condition);
}

std::string Mender::assignment(std::string_view name, std::string_view value) const {
  return fmt::format("{}{}{} {} {}", style.let, style.let.empty() ? "" : " ", name, style.assign, value);
}

std::string Mender::call(const LanguageStyle::Call& callee, std::string_view argument) const {
  // The writer's own capitals stay, where they may.
  const bool isOwn =
      phrase.match && match().has(Part::Key) && context.isSameWord(written(match()[Part::Key]), callee.word);
  return fmt::format("{}{}{}{}", isOwn ? written(match()[Part::Key]) : callee.word, callee.open, argument,
                     callee.close);
}

std::string Mender::margin(int deeper) const {
  constexpr int kDeepest = 20;
  const auto depth = static_cast<size_t>(std::clamp(phrase.inlineDepth + deeper, 0, kDeepest));
  return std::string(indentationAt(source, phrase.span.offset)) + std::string(2 * depth, ' ');
}

std::string Mender::lineBreak(int deeper) const {
  return style.numbersLines  ? std::string{'\n', kNewNumber, ' '}
         : style.isLineBased ? '\n' + margin(deeper)
                             : " ";
}

std::string Mender::sequence(const std::vector<std::string>& statements) const {
  return fmt::format("{}", fmt::join(statements, std::string(style.terminator) + lineBreak()));
}

Form oppositeOf(Form comparison) {
  switch (comparison) {
    case Form::Equal: return Form::NotEqual;
    case Form::NotEqual: return Form::Equal;
    case Form::Less: return Form::GreaterEqual;
    case Form::LessEqual: return Form::Greater;
    case Form::Greater: return Form::LessEqual;
    default: return Form::Less;
  }
}

}  // namespace whilec::advice
