// The blocks and loops of school pseudocode, Pascal and C, in terms of '<!', '!>' and MENTRE.
#include <fmt/format.h>

#include "lang/habits/messages.h"
#include "lang/pseudo/habits.h"
#include "lang/pseudo/messages.h"
#include "syntax/decimal.h"
#include "syntax/suggest.h"

namespace whilec::lang::pseudo {
namespace {

constexpr Message<1> kNoFrame = defineMessage(
    "program-frame", "there is no {word}: a program is just its statements, with nothing around them");
constexpr Message<1> kOtherCloser =
    defineMessage("foreign-closer", "a block ends with '!>', not with {word}");
constexpr Message<1> kOtherOpener =
    defineMessage("foreign-opener", "a block begins with '<!', not with {word}");
constexpr Message<1> kOtherThen =
    defineMessage("foreign-opener", "the condition is followed by 'ALLORA <!', not by {word}");
constexpr Message<> kThenInHeading = defineMessage(
    "foreign-opener", "ALLORA stands only in the line of the SE or MENTRE, just before its '<!'");
constexpr Message<1> kAfterCloser =
    defineMessage("foreign-closer", "'!>' ends the block by itself, without {word}");
constexpr Message<1> kAfterElse =
    defineMessage("foreign-opener", "ALTRIMENTI is followed by just '<!', without {word}");
constexpr Message<> kOpenerEndsLine = defineMessage(
    "opener-within-line", "'<!' ends its line: the statements of the block go on the lines below");
constexpr Message<> kCloserStartsLine = defineMessage("closer-within-line", "'!>' needs a line of its own");
constexpr Message<> kBlockOnOneLine =
    defineMessage("statement-after-condition",
                  "what is to be done goes on the next line, in a block between '<!' and '!>'");
constexpr Message<> kMissingElse =
    defineMessage("missing-altrimenti", "a second block needs ALTRIMENTI before it");
constexpr Message<> kMissingKeyword =
    defineMessage("missing-keyword", "this condition needs SE or MENTRE before it");
constexpr Message<> kDoubledCloser = defineMessage("doubled-word", "'!>' is written twice");
constexpr Message<> kElseIf = defineMessage(
    "no-else-if",
    "there is no ALTRIMENTI SE: put the second SE inside the block of ALTRIMENTI, and close both blocks");
constexpr Message<> kElseCondition = defineMessage(
    "else-with-condition", "ALTRIMENTI takes no condition: for another test, put a SE inside its block");
constexpr Message<1> kFor = defineMessage(
    "no-for",
    "there is no {word}: set the counter, loop with MENTRE, and add to the counter at the end of the block");
constexpr Message<1> kRepeat = defineMessage(
    "no-repeat",
    "there is no {word}: the only loop is 'MENTRE condition ALLORA <!', which tests before each round");
constexpr Message<1> kUntil = defineMessage(
    "no-repeat",
    "there is no {word}: end the block with '!>', and put the condition for going on in a MENTRE at its top");
constexpr Message<> kTestAtEnd = defineMessage(
    "no-repeat",
    "MENTRE cannot end a loop: it stands with its condition at the top, and '!>' ends the block");

constexpr std::string_view kEnds = "fine end";
constexpr std::string_view kBlockEnds =
    "finese finementre fineper fineciclo fine_se fine_mentre fine_per endif endwhile endfor wend fi done";
constexpr std::string_view kHeadings = "algoritmo programma program algorithm";

}  // namespace

MaybeSlip LineMender::frame(const Draft& draft) {
  if (around_.isVariable(draft[0]) || draft[1].is("<- = :=")) return std::nullopt;
  const size_t words = draft.size() - (draft.size() > 1 && draft.last().is(". ; :") ? 1 : 0);
  const auto remove = [&draft](size_t shown) {
    return draft.replace(0, draft.size(), "", kNoFrame(quote(draft.text(0, shown))));
  };
  const bool begins = draft[0].is(kBeginWords) && (words == 1 || draft[1].is(kHeadings));
  if (begins || draft[0].is(kHeadings) ||
      (words == 1 && draft[0].is("variabili var dichiarazioni dati istruzioni start"))) {
    around_.hasBegun |= begins;
    return remove(1);
  }
  if (!draft[0].is(kEnds) && !draft[0].is(kBlockEnds) && !draft[0].is("}")) return std::nullopt;
  size_t end = draft[1].is("-") ? 2 : 1;
  if (draft[end].is("se if mentre while per for ciclo ripeti finché finche' finche") ||
      (draft[end].is("altrimenti") && draft[0].is(kEnds) && words == end + 1))
    ++end;
  const bool isBare = words == 1 && !draft[0].is(kBlockEnds);
  if (draft[1].is(kHeadings)) return remove(2);
  if (isBare && !draft[0].is("}") && (around_.openBlocks == 0 || (around_.isLastLine && around_.hasBegun)))
    return remove(1);
  return draft.replace(0, end == words ? draft.size() : end, "!>", kOtherCloser(quote(draft.text(0, end))));
}

MaybeSlip LineMender::brackets(const Draft& draft) const {
  for (size_t position = 0; position < draft.size(); ++position) {
    const std::string pair = fmt::format("{}{}", draft[position].spelling, draft[position + 1].spelling);
    const bool isPair =
        !draft[position].isValue() && !draft[position + 1].isValue() && position + 1 < draft.size();
    const std::string shown = quote(draft.text(position, position + 2));
    if (isPair && (pair == "<!" || pair == "!<"))
      return draft.replace(position, position + 2, "<!", kOtherOpener(shown));
    if (isPair && (pair == "!>" || pair == ">!"))
      return draft.replace(position, position + 2, "!>", kOtherCloser(shown));
    if (draft[position].is("{")) return draft.replace(position, position + 1, "<!", kOtherOpener("'{'"));
    if (draft[position].is("}")) return draft.replace(position, position + 1, "!>", kOtherCloser("'}'"));
    if (draft[position].is("<!") && position + 1 < draft.size()) {
      if (position == 0) return std::nullopt;
      if (draft[position + 1].is("allora") && position + 2 == draft.size())
        return draft.replace(position, position + 2, "ALLORA <!", kThenInHeading);
      return draft.rewrite(position, position + 1,
                           draft.text(0, position + 1) + '\n' + draft.rest(position + 1), kOpenerEndsLine);
    }
    if (!draft[position].is("!>") || position == 0) continue;
    if (position == 1 && draft[0].is("!>") && around_.spareClosers > 0)
      return draft.replace(1, 2, "", kDoubledCloser);
    // A block that is opened and closed by the same sign.
    if (position + 1 == draft.size() && (draft[0].is("SE MENTRE") || draft[position - 1].is("ALTRIMENTI")))
      return draft.replace(position, position + 1, "<!", kOtherOpener("'!>'"));
    return draft.rewrite(position, position + 1, draft.text(0, position) + '\n' + draft.rest(position),
                         kCloserStartsLine);
  }
  if (draft.size() == 1 && (draft[0].is("! > ] )") || (draft[0].is("<!") && around_.spareClosers < -1)))
    return draft.replace(0, 1, "!>", kOtherCloser(draft.quoted(0)));
  if (draft[0].is("! > ] )") && draft[1].is("ALTRIMENTI"))
    return draft.replace(0, 1, "!>", kOtherCloser(draft.quoted(0)));
  if (draft[0].is("!>") && (draft[1].is(kEnds) || draft[1].is(kBlockEnds)) && draft.size() <= 3)
    return draft.replace(1, draft.size(), "", kAfterCloser(quote(draft.rest(1))));
  if (draft[0].is("allora then") && !around_.isVariable(draft[0]) && !draft[1].is("<-") && !draft.has("<!"))
    return draft.replace(0, 1, "", kThenInHeading);
  if (draft[0].is("!>") && draft.size() == 2 && draft[1].is("<!"))
    return draft.replace(1, 1, "ALTRIMENTI", kMissingElse).doubted();
  if (draft[0].is("!>") && draft.size() == 2 && draft[1].is("; ."))
    return draft.replace(0, 2, "!>", kOtherCloser(quote(draft.rest(0))));
  const bool startsWithValue =
      around_.isVariable(draft[0]) || draft[0].isNumber() || draft[0].is("+ - * / % (");
  if (startsWithValue && draft.last().is("<!") && draft.has("< <= > >= = !="))
    return draft.blame(0, 1, kMissingKeyword);
  return std::nullopt;
}

MaybeSlip LineMender::otherLoop(const Draft& draft, size_t first) {
  const habits::Word& word = draft[first];
  if (around_.isVariable(word) || draft[first + 1].is("<- = :=")) return std::nullopt;
  if (first == 0 && word.is("per for")) return countingLoop(draft);
  if (word.is("ripeti esegui fai do repeat")) {
    if (draft[first + 1].is("mentre while"))
      return draft.replace(first, first + 2, "MENTRE", kRepeat(draft.quoted(first)));
    effects_.opensUnmended = true;
    if (!draft.has("volte times finché finche' finche fino")) ++around_.openRepeats;
    return draft.blame(first, first + 1, kRepeat(draft.quoted(first)));
  }
  const bool hasBlock = draft.last().is("<!") || draft.last().is(kThenWords);
  if (word.is("fino until finquando") ||
      (word.is("finché finche' finchè finche mentre while") && around_.openRepeats > 0 && !hasBlock)) {
    const bool closes = around_.openRepeats > 0 && !hasBlock;
    around_.openRepeats -= closes ? 1 : 0;
    (closes ? effects_.closesUnmended : effects_.opensUnmended) = true;
    if (word.is("mentre")) return draft.blame(first, first + 1, kTestAtEnd);
    return draft.blame(first, first + 1, (closes ? kUntil : kRepeat)(draft.quoted(first)));
  }
  return std::nullopt;
}

// PER i DA 1 A n [PASSO k], and the like.
MaybeSlip LineMender::countingLoop(const Draft& draft) {
  const Text message = kFor(draft.quoted(0));
  const size_t counter = draft[1].is("ogni") ? 2 : 1;
  const size_t first = counter + (draft[counter + 1].is("che") && draft[counter + 2].is("va") ? 4 : 2);
  // The word "a" may also be a variable, which is never where a value has just ended.
  size_t to = first + 1;
  while (to < draft.size() && !(draft[to].is("a ad to fino downto") && draft[to - 1].isValue())) ++to;
  const size_t limit = to + (draft[to].is("fino") && draft[to + 1].is("a ad") ? 2 : 1);
  const size_t end = std::min(draft.find(kThenWords, limit), draft.find("<!", limit));
  const size_t step = std::min(draft.find("passo step con", limit), end);
  const size_t sign = step + (draft[step].is("con") ? 2 : 1);
  const bool isDown = draft[to].is("downto") || (step < end && draft[sign].is("-"));
  const bool hasPlainStep =
      step == end || (draft[end - 1].isNumber() && end == sign + (draft[sign].is("-") ? 2 : 1));
  const size_t after = end + (draft[end].is(kThenWords) ? 1 : 0);
  if (!draft[counter].isName() || !draft[first - 1].is("da from = := <-") || limit >= step || !hasPlainStep ||
      (after < draft.size() && !draft[after].is("<!"))) {
    effects_.opensUnmended = true;
    return draft.blame(0, 1, message);
  }
  const std::string name = draft.text(counter);
  effects_.footer =
      fmt::format("{0} <- {1} {0} {2}", name, isDown ? '-' : '+', step == end ? "1" : draft.text(end - 1));
  effects_.addedOpener = !draft.has("<!");
  const std::string whole =
      fmt::format("{0}{1} <- {2}\nMENTRE {1} {3} {4} ALLORA <!",
                  around_.isVariable(draft[counter]) ? "" : "Intero " + name + '\n', name,
                  draft.text(first, to), isDown ? ">=" : "<=", draft.text(limit, step));
  // From 10 to 1, with no step, is most likely meant to count down.
  const bool isEmpty = !isDown && to == first + 1 && draft[first].isName() && draft[limit].isNumber();
  const bool areNumbers = draft[first].isNumber() && draft[limit].isNumber();
  return draft.rewrite(0, 1, whole, message)
      .doubted(isEmpty ||
               (areNumbers && !isDown &&
                syntax::decimalValue(draft[first].spelling) > syntax::decimalValue(draft[limit].spelling)));
}

MaybeSlip LineMender::otherwise(const Draft& draft, size_t keyword) {
  const size_t next = keyword + 1;
  if (draft[next].is("se if")) {
    effects_.isElseIf = true;
    effects_.footer = "!>";
    return draft.rewrite(keyword, next + 1, draft.text(0, next) + " <!\n" + draft.rest(next), kElseIf);
  }
  if (draft[next].is(kThenWords)) return draft.replace(next, next + 1, "", kAfterElse(draft.quoted(next)));
  if (draft.has("< <= > >= = != ==", next) && draft.last().is("<! allora"))
    return draft.blame(next, draft.size() - 1, kElseCondition);
  return opener(draft, next);
}

MaybeSlip LineMender::heading(const Draft& draft) {
  const auto endsCondition = [&](size_t position) {
    const habits::Word& word = draft[position];
    if (around_.isVariable(word))
      return draft[position + 1].is("<-") && (draft[position - 1].isValue() || draft[position - 1].is(")")) &&
             !draft[position - 1].is("AND OR") && draft.find("< <= > >= = != == <>") < position;
    const bool isMisspelt =
        word.isName() && !syntax::nearestWord(word.spelling, std::array{std::string_view("ALLORA")}).empty();
    return word.is(kThenWords) || word.is("<! inizio begin LEGGI STAMPA scrivi ;") || isMisspelt;
  };
  size_t end = 1;
  while (end < draft.size() && !endsCondition(end)) ++end;
  if (end > 1 && draft[end - 1].is(",")) return draft.replace(end - 1, end, "", kOtherThen("','"));
  const bool hasThen = draft[end].spelling == "ALLORA";
  const bool isOtherThen = !hasThen && end < draft.size() && !around_.isVariable(draft[end]) &&
                           !draft[end].is("<! inizio begin LEGGI STAMPA scrivi");
  // The shape of the line comes first where it decides which blocks there are.
  const size_t after = hasThen || isOtherThen ? end + 1 : end;
  const bool hasStatement = after < draft.size() && !draft[after].is("<!");
  if (auto slip = hasStatement ? std::nullopt : findConditionSlip(draft, 1, end, around_)) return slip;
  if (!isOtherThen) return opener(draft, after);
  if (after == draft.size()) {
    effects_.addedOpener = true;
    return draft.replace(end, after, "ALLORA <!", kOtherThen(draft.quoted(end)));
  }
  return draft.replace(
      end, after, "ALLORA",
      draft[end].is("allora") ? whyNoKeyword(draft[end].spelling, "ALLORA") : kOtherThen(draft.quoted(end)));
}

// The '<!' belongs at this position.
MaybeSlip LineMender::opener(const Draft& draft, size_t position) {
  if (draft[position].is("<!")) return std::nullopt;
  if (position == draft.size()) {
    effects_.addedOpener = true;
    return draft.replace(position, position, "<!", kNoOpener);
  }
  if (draft[position].is("inizio begin < ! [ ( : ; esegui fai") &&
      (position + 1 == draft.size() || draft[position + 1].is("<!"))) {
    effects_.addedOpener = position + 1 == draft.size() && !draft[position].is("inizio begin < ! [ (");
    return draft.replace(position, draft.size(), "<!", kOtherOpener(draft.quoted(position)));
  }
  if (draft.last().is("<!")) return std::nullopt;
  // Unless this line ends the block, the lines below show how far it goes.
  const size_t end = draft.find("ALTRIMENTI fine finese", position);
  effects_.addedOpener = !draft.has("fine finese", position);
  const std::string rest = draft[end].is("ALTRIMENTI") ? "!> " + draft.rest(end)
                           : draft[end].isEnd()        ? ""
                                                       : "!>";
  return draft.rewrite(position, position + 1,
                       fmt::format("{} <!\n{}\n{}", draft.text(0, position), draft.text(position, end), rest),
                       kBlockOnOneLine);
}

}  // namespace whilec::lang::pseudo
