// BASIC-lite's line numbers: those that are missing, and those of the lines that mends add.
#include <fmt/format.h>

#include <algorithm>
#include <charconv>
#include <map>
#include <set>

#include "advice/writing/statements.h"
#include "lang/basic/line.h"

namespace whilec::advice {
namespace {

constexpr Message<> kNumberIt = defineMessage("number-lines", "number it like this");
constexpr int64_t kUsualStep = 10;

int64_t numberIn(std::string_view digits) {
  int64_t number = 0;
  std::from_chars(digits.data(), digits.data() + digits.size(), number);
  return number;
}

std::set<int64_t> jumpTargets(const Passage& passage) {
  std::set<int64_t> targets;
  for (const Phrase& phrase : passage.phrases) {
    const bool mayJump = phrase.meaning == Meaning::Goto || phrase.meaning == Meaning::Lacking;
    if (mayJump)
      targets.insert(
          numberIn(tokenBefore(passage.context.source, phrase.core.end()).in(passage.context.source)));
  }
  return targets;
}

bool hasMark(const Edit& edit) {
  return edit.replacement.find_first_of(std::string{kNewNumber, kTargetStart}) != std::string::npos;
}

bool beginsLine(const Passage& passage, const Phrase& phrase) {
  return startsLine(passage.context.source, phrase.span.offset);
}

// Gives numbers to a run of lines, between those of its neighbours.
void numberRun(const Passage& passage, std::span<const size_t> run, int64_t below, int64_t above,
               const std::set<int64_t>& targets) {
  const auto count = static_cast<int64_t>(run.size());
  const int64_t step = above == 0 ? kUsualStep : std::min(kUsualStep, (above - below) / (count + 1));
  const auto wanted = targets.upper_bound(below);
  const bool isWanted = count == 1 && wanted != targets.end() && (above == 0 || *wanted < above);
  for (const size_t position : run) {
    Mender mender = passage[position];
    const Span word = tokenAt(mender.source, mender.phrase.span.offset);
    const Slip slip = count > 1 ? Slip::MissingLineNumbers : Slip::MissingLineNumber;
    below = isWanted ? *wanted : below + step;
    // A line that is no instruction either may be the rest of the line before.
    if (step <= 0 || mender.phrase.meaning == Meaning::Unknown) {
      mender.refuse(slip, word).excuses = syntax::Error::Cause::MissingLine;
      continue;
    }
    for (size_t next = position;
         next == position || (next < passage.size() && !beginsLine(passage, passage.phrases[next])); ++next)
      passage.phrases[next].lineNumber = below;
    // Jumps show that the writer had other numbers in mind.
    mender.mend(slip, word, {{word.before(), fmt::format("{} ", below)}})
        .guess(count > 1 && targets.size() > targets.count(0))
        .advice = kNumberIt;
  }
}

}  // namespace

void mendLineNumbers(const Passage& passage) {
  const std::set<int64_t> targets = jumpTargets(passage);
  std::vector<size_t> run;
  int64_t last = 0;
  for (size_t position = 0; position < passage.size(); ++position) {
    Mender mender = passage[position];
    Phrase& phrase = mender.phrase;
    if (!beginsLine(passage, phrase)) continue;
    if (phrase.match && !exists(phrase.number)) {
      run.push_back(position);
      continue;
    }
    numberRun(passage, run, last, phrase.lineNumber, targets);
    run.clear();
    last = phrase.lineNumber;
    phrase.isTarget = targets.contains(last);
    if (!exists(phrase.number) || lang::basic::readLineNumber(mender.written(phrase.span))) continue;
    const std::string_view written = mender.written(phrase.number);
    const bool hasFraction =
        written.find('.') + 1 < written.size() && written.find('.') != std::string_view::npos;
    mender
        .mend(Slip::GluedLineNumber, phrase.number,
              {respelling(mender.source, phrase.number, std::to_string(last))})
        .guess(hasFraction);
  }
  numberRun(passage, run, last, 0, targets);
}

void fillInLineNumbers(const Passage& passage) {
  const Source& source = passage.context.source;
  std::set<int64_t> taken(passage.context.syntax.lineNumbers.begin(),
                          passage.context.syntax.lineNumbers.end());
  for (const Phrase& phrase : passage.phrases) taken.insert(phrase.lineNumber);
  const int64_t lastLine = (*taken.rbegin() / kUsualStep + 1) * kUsualStep;
  const bool hasMarks =
      source.text().find_first_of(std::string{kNewNumber, kTargetStart}) != std::string_view::npos;

  // The new lines count on from the line that they are split from.
  std::map<uint32_t, int64_t>
      numberFrom;  // the number of the line that the text from this offset on will have
  int64_t number = 0;
  bool isGuarded = false;
  for (size_t position = 0; position < passage.size(); ++position) {
    Phrase& phrase = passage.phrases[position];
    if (beginsLine(passage, phrase)) {
      numberFrom[phrase.span.offset] = number = phrase.lineNumber;
      isGuarded = position > 0 && passage.phrases[position - 1].meaning == Meaning::Guard;
    }
    std::vector<std::pair<Edit*, FoundSlip*>> edits;
    for (FoundSlip& finding : phrase.findings) {
      // New lines and jumps on a line that lacks its number must wait until the lines are numbered.
      const bool isUnnumbered = phrase.startsLine && phrase.match && !exists(phrase.number);
      finding.guess((isGuarded && opens(phrase.meaning)) ||
                    (isUnnumbered && std::ranges::any_of(finding.edits, hasMark)));
      for (Edit& edit : finding.edits) edits.emplace_back(&edit, &finding);
    }
    std::ranges::stable_sort(edits, {}, [](const auto& pair) { return pair.first->span.offset; });
    for (const auto& [edit, finding] : edits) {
      for (size_t mark = 0; (mark = edit->replacement.find(kNewNumber, mark)) != std::string::npos;) {
        edit->replacement.replace(mark, 1, std::to_string(numberFrom[edit->span.end()] = ++number));
        // An 'if' before them would guard only the first.
        if (taken.contains(number) || phrase.lineNumber == 0 || isGuarded || hasMarks)
          finding->isMended = false;
      }
    }
  }

  for (Phrase& phrase : passage.phrases) {
    for (FoundSlip& finding : phrase.findings) {
      bool needsLastLine = false;
      for (Edit& edit : finding.edits) {
        for (size_t mark = 0;
             !hasMarks && (mark = edit.replacement.find(kTargetStart)) != std::string::npos;) {
          const auto offset =
              static_cast<uint32_t>(numberIn(std::string_view(edit.replacement).substr(mark + 1)));
          const bool isPastEnd = offset == source.text().size();
          needsLastLine = needsLastLine || isPastEnd;
          edit.replacement.replace(
              mark, edit.replacement.find(kTargetEnd, mark) + 1 - mark,
              std::to_string(isPastEnd ? lastLine : std::prev(numberFrom.upper_bound(offset))->second));
        }
        if (hasMarks && edit.replacement.find(kTargetStart) != std::string::npos) finding.isMended = false;
      }
      if (needsLastLine && !passage.context.seesAll()) finding.isMended = false;
      if (needsLastLine)
        finding.edits.push_back(insertionBelow(source, passage.phrases.back().span.end(), "",
                                               fmt::format("{} print \"\"", lastLine)));
    }
  }
}

}  // namespace whilec::advice
