#include "advice/writing/mender.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "advice/messages.h"
#include "support/mends.h"
#include "syntax/characters.h"

namespace whilec::advice {
namespace {

bool isOutsidePhrase(const FoundSlip& finding) {
  return finding.slip == Slip::MissingLineNumber || finding.slip == Slip::MissingLineNumbers;
}

}  // namespace

FoundSlip& Mender::refuse(Slip slip, Span place, Fillings arguments) {
  const Saying saying = style.sayingFor(slip);
  return phrase.findings.emplace_back(
      FoundSlip{.slip = slip,
                .diagnostic = {.span = place, .text = context.say(saying.error, place, arguments)},
                .advice = context.say(saying.advice, place, arguments),
                .order = context.nextOrder()});
}

void Mender::cover(uint32_t leader) {
  phrase.findings.clear();
  phrase.leader = leader;
  refuse(Slip::None, phrase.core).silence();
}

Span Mender::firstWord() const {
  return phrase.match && match().has(Part::Key) ? match()[Part::Key] : tokenAt(source, phrase.core.offset);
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
    if (isOutsidePhrase(inner)) continue;
    const size_t taken =
        std::erase_if(inner.edits, [&](const Edit& edit) { return contains(span, edit.span); });
    if (taken > 0 || contains(span, inner.diagnostic.span)) inner.join();
  }
  FoundSlip& finding = mend(slip, place, {smallestEdit(source, span, text)}, arguments).join();
  // The edit alone may be half a statement, so a short one is quoted whole.
  constexpr size_t kLongestQuoted = 40;
  const bool isStatement = contains(span, phrase.core) && phrase.meaning < Meaning::Goto;
  const bool isShort =
      !text.empty() && text.size() <= kLongestQuoted && text.find('\n') == std::string_view::npos;
  if (isStatement && isShort && slip != Slip::None && phrase.meaning != Meaning::Label &&
      finding.advice.name().empty())
    finding.advice = kWriteInstead(quote(std::string(text).append(style.terminator)));
  return finding;
}

FoundSlip& Mender::remove(Slip slip, Span place, Fillings arguments) {
  // A line that is jumped to must stay, and do nothing.
  if (phrase.isTarget) return rewrite(slip, place, phrase.core, call(style.print, "\"\""), arguments);
  const bool isLastOnLine = endsLine(source, phrase.span.end());
  for (FoundSlip& earlier : phrase.findings) {
    if (isLastOnLine && isOutsidePhrase(earlier)) earlier.edits.clear();
  }
  FoundSlip& finding = rewrite(slip, place, phrase.span, "", arguments);
  finding.edits = {
      removal(source, isLastOnLine ? phrase.span : between(phrase.core.offset, phrase.span.end()))};
  phrase.isRemoved = true;
  return finding;
}

FoundSlip* Mender::keyword(Span word, std::string_view own, Slip foreign) {
  if (context.isSameWord(written(word), own)) return nullptr;
  const bool isNear = match().isMisspelt && context.keywordNear(written(word)) == own;
  const Slip slip = syntax::equalsIgnoringCase(written(word), own) ? Slip::KeywordCase
                    : isNear                                       ? Slip::Misspelt
                                                                   : foreign;
  FoundSlip& finding = mend(foreign == Slip::ForeignType && !style.isLineBased ? foreign : slip, word,
                            {respelling(source, word, std::string(own))}, {{"own", quote(own)}});
  if (isNear) finding.advice = kDidYouMean(quote(own));
  return &finding;
}

std::string Mender::mended(Span span) const {
  std::vector<Edit> edits;
  for (const FoundSlip& finding : phrase.findings) {
    if (isOutsidePhrase(finding)) continue;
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
