// What stands between statements, and characters that were pasted.
#include <fmt/format.h>

#include <algorithm>

#include "advice/messages.h"
#include "advice/reading/characters.h"
#include "advice/writing/statements.h"
#include "syntax/characters.h"

namespace whilec::advice {
namespace {

constexpr Message<1> kTypeInstead = defineMessage("type-instead", "type {text} instead");

bool hasJoinedSlip(const Phrase& phrase) {
  return std::ranges::any_of(phrase.findings, [](const FoundSlip& finding) {
    return finding.company == FoundSlip::Company::Joined;
  });
}

bool isUnderstood(const Phrase& phrase) {
  return std::ranges::all_of(phrase.findings, [](const FoundSlip& finding) {
    return finding.isMended || finding.slip == Slip::KeywordAsName;
  });
}

void mendTerminator(Mender& mender, bool isLastOnLine) {
  const Phrase& phrase = mender.phrase;
  const LanguageStyle& style = mender.style;
  Span marks = exists(phrase.terminator) ? phrase.terminator : phrase.core.after();
  if (mender.written(marks).starts_with(')')) {
    mender.mend(Slip::UnopenedBracket, {marks.offset, 1}, {{{marks.offset, 1}, ""}}).guess();
    marks = trimmed(mender.source, between(marks.offset + 1, marks.end()));
  }
  const bool isSimple = phrase.meaning > Meaning::Begin && phrase.meaning < Meaning::If;
  const std::string_view own = isSimple ? style.terminator : "";
  const std::string_view written = mender.written(marks);
  if (written == own || (style.isLineBased && !isLastOnLine)) return;

  const bool isSaid = !style.isLineBased && hasJoinedSlip(phrase);
  if (written.starts_with(own)) {
    const Span extra =
        trimmed(mender.source, between(marks.offset + static_cast<uint32_t>(own.size()), marks.end()));
    const bool isHabit = isSimple && own.empty() && written == ";";
    const Slip slip = style.isLineBased ? Slip::SignAtLineEnd
                      : isHabit         ? Slip::NoTerminators
                                        : Slip::ExtraToken;
    const Span before = tokenBefore(mender.source, extra.offset);
    mender.mend(slip, extra, {{between(before.end(), extra.end()), ""}}).silence(isSaid && !isHabit);
  } else {
    // A comma may join what follows to this statement.
    mender
        .mend(phrase.meaning == Meaning::Declare ? Slip::MissingDeclarationEnd : Slip::MissingTerminator,
              marks, {{marks, std::string(own)}})
        .guess(written == "," && !isLastOnLine)
        .silence(isSaid);
  }
}

// In a language with one statement on a line.
void breakLine(Mender& mender, const Phrase& previous) {
  const Phrase& phrase = mender.phrase;
  const Span mark =
      exists(previous.terminator) ? previous.terminator : tokenAt(mender.source, phrase.core.offset);
  const bool followsHeading = opens(previous.meaning) || parts(previous.meaning);
  const bool hasOpener =
      followsHeading && (!previous.match || previous.match->has(Part::Open)) && !previous.isOpenEnded;
  const Slip slip = previous.meaning == Meaning::Else && phrase.meaning == Meaning::If ? Slip::ElseIf
                    : hasOpener                                                        ? Slip::OpenerEndsLine
                    : followsHeading                    ? Slip::StatementAfterCondition
                    : phrase.meaning >= Meaning::ElseIf ? Slip::CloserWithinLine
                                                        : Slip::OnePerLine;
  const Span place = slip == Slip::OpenerEndsLine ? tokenBefore(mender.source, previous.core.end()) : mark;
  const bool isSaid = !mender.style.minds(slip) || (slip == Slip::CloserWithinLine &&
                                                    !mender.context.isKeyword(mender.written(phrase.core)) &&
                                                    mender.written(phrase.core) != mender.style.endIf);
  // With nothing between them, the second may be a part of the first that went wrong.
  mender.mend(slip, place, {{between(previous.core.end(), phrase.core.offset), mender.lineBreak()}})
      .guess(slip == Slip::OnePerLine && !exists(previous.terminator))
      .silence(isSaid);
}

// A slip at a pasted sign is named after it, and one that caused no other slip is just typed anew.
void mendPasted(Mender& mender, Span sign, std::string_view usual) {
  const Text error = describePasted(mender.written(sign));
  for (FoundSlip& finding : mender.phrase.findings) {
    const Span place = finding.diagnostic.span;
    const bool isAtSign = !finding.isSilent && contains(place, sign) && place.length <= sign.length + 1;
    if (isAtSign && finding.slip != Slip::ForeignComparison) {
      finding.slip = Slip::Pasted;
      finding.diagnostic = {.span = sign, .text = error};
      finding.advice = {};
    }
    if (isAtSign) return;
  }
  const auto covers = [&](const FoundSlip& finding) {
    return std::ranges::any_of(finding.edits, [&](const Edit& edit) { return contains(edit.span, sign); });
  };
  const bool isCovered = std::ranges::any_of(mender.phrase.findings, covers);
  FoundSlip& finding = isCovered ? mender.remark(Slip::Pasted, sign)
                                 : mender.mend(Slip::Pasted, sign, {{sign, std::string(usual)}});
  finding.diagnostic.text = error;
  finding.advice = kTypeInstead(quote(usual));
  if (mender.phrase.meaning == Meaning::Unknown) finding.join();
}

void mendCharacters(Mender& mender, const ScannedWords& words) {
  const Match& match = mender.match();
  for (FoundSlip& finding : mender.phrase.findings) {
    if (finding.slip == Slip::Pasted)
      finding.diagnostic.text = describePasted(mender.written(finding.diagnostic.span));
  }
  const bool isProse = mender.phrase.meaning == Meaning::PrintWords || match.habit->slip == Slip::Prose;
  constexpr size_t kMostWords = 1000;
  for (size_t position = match.firstWord;
       !isProse && position < std::min(match.endWord, match.firstWord + kMostWords); ++position) {
    const Word& word = words[position];
    if (word.kind == Word::Kind::Sign && pastedAt(mender.source.text(), word.span.offset))
      mendPasted(mender, word.span, word.key);
    if (!word.lacksSpace) continue;
    const bool isSpaced = mender.mended(words[position - 1].span.through(word.span)) !=
                          mender.written(words[position - 1].span.through(word.span));
    mender.mend(Slip::MissingSpace, words[position - 1].span, {{word.span.before(), isSpaced ? "" : " "}})
        .join();
  }
}

SlipReport reportComment(const Passage& passage, const ForeignComment& comment) {
  const Situation& context = passage.context;
  const Source& source = context.source;
  const LanguageStyle& style = context.style;
  const Span whole = comment.opener.through(comment.closer);
  const Span line = lineAt(source, whole.offset);
  const std::string_view inside = trimmed(between(comment.opener.end(), comment.closer.offset).in(source));
  const bool isWholeLine = startsLine(source, whole.offset);
  const bool hasOneLine = inside.find('\n') == std::string_view::npos;
  const Saying saying =
      style.sayingFor(style.numbersLines && isWholeLine ? Slip::CommentWithoutNumber : Slip::ForeignComment);
  const std::string example = quote(trimmed(fmt::format("{} ... {}", style.commentStart, style.commentEnd)));
  Diagnostic error{.span = comment.opener, .text = context.say(saying.error, comment.opener)};
  const Text advice = saying.advice.name.empty()
                          ? Text(style.commentStart.empty() ? Text(kRemoveIt) : Text(kLikeThis))
                          : context.say(saying.advice, comment.opener, {{"example", example}});

  if (style.commentStart.empty()) {
    // The writer may want to keep those words elsewhere.
    error.mend({removal(source, whole)}, advice);
  } else if (style.numbersLines) {
    std::vector<Edit> edits{{line.before(), fmt::format("0 {}\n", inside)}, removal(source, whole)};
    const auto owner = std::ranges::lower_bound(passage.phrases, line.offset, {},
                                                [](const Phrase& phrase) { return phrase.span.offset; });
    const bool isTarget =
        comment.isAlone && !isWholeLine && owner != passage.phrases.end() && owner->isTarget;
    if (isTarget) edits[1] = {whole, "print \"\""};
    if (comment.isAlone && !isTarget && whole.end() == line.end())
      edits = {{between(line.offset, comment.opener.end()),
                inside.empty() || syntax::isBlank(source.text()[comment.opener.end()]) ? "0" : "0 "}};
    if (hasOneLine) error.mend(std::move(edits), advice, Sure::Yes);
  } else if (inside.find(style.commentStart) != std::string_view::npos && !style.commentEnd.empty()) {
    error.note({}, advice);
  } else if (!style.commentEnd.empty()) {
    const bool needsBlank =
        comment.closer.length == 0 && !syntax::isBlank(source.text()[comment.closer.offset - 1]);
    error.mend({{comment.opener, "#"}, {comment.closer, needsBlank ? " #" : "#"}}, advice, Sure::Yes);
  } else if (hasOneLine && endsLine(source, whole.end())) {
    error.mend(
        {{comment.opener, "#"},
         {between(inside.empty() ? comment.closer.offset : tokenBefore(source, comment.closer.offset).end(),
                  whole.end()),
          ""}},
        advice, Sure::Yes);
  } else {
    error.note({}, advice);
  }
  const bool isMended = !error.notes.empty() && !error.notes[0].edits.empty();
  return {std::move(error), {isMended ? whole : line.through(whole)}};
}

}  // namespace

void mendPunctuation(const Passage& passage, size_t position) {
  Mender mender = passage[position];
  const Phrase& phrase = mender.phrase;
  if (mender.style.isLineBased && !phrase.startsLine && !phrase.isRemoved)
    breakLine(mender, passage.phrases[position - 1]);
  if (!phrase.match) return;
  const bool isLastOnLine = position + 1 == passage.size() || passage.phrases[position + 1].startsLine;
  if (!phrase.isRemoved && !phrase.match->has(Habit::kUnread) && phrase.meaning != Meaning::Until &&
      isUnderstood(phrase))
    mendTerminator(mender, isLastOnLine);
  mendCharacters(mender, passage.words);
}

std::vector<SlipReport> reportComments(const Passage& passage) {
  std::vector<SlipReport> reports;
  for (const ForeignComment& comment : passage.words.comments)
    reports.push_back(reportComment(passage, comment));
  return reports;
}

}  // namespace whilec::advice
