#include "advice/reading/match.h"

#include <algorithm>
#include <optional>

#include "advice/reading/characters.h"
#include "advice/reading/pattern.h"

namespace whilec::advice {
namespace {

constexpr size_t kLongestList = 100;

// Tries one pattern, from left to right and without backtracking.
class Matcher {
 public:
  Matcher(const WordCursor& start, bool forgivesSpelling)
      : cursor_(start),
        context_(start.context),
        style_(start.context.style),
        start_(start.position),
        forgivesSpelling_(forgivesSpelling) {}

  std::optional<Match> run(const HabitPattern& pattern) {
    match_.habit = pattern.habit;
    for (auto element = pattern.elements.begin(); element != pattern.elements.end(); ++element) {
      const size_t before = cursor_.position;
      isBeforeComma_ = element + 1 != pattern.elements.end() && element[1].words.has(",");
      if (take(*element)) {
        record(element->part, before);
      } else if (element->isOptional) {
        cursor_.position = before;
      } else {
        return std::nullopt;
      }
    }
    if (atStart() || !isComplete()) return std::nullopt;
    match_.firstWord = start_;
    match_.endWord = cursor_.position;
    match_.span = spanFrom(start_);
    return std::move(match_);
  }

 private:
  using Kind = Word::Kind;

  Span spanFrom(size_t first) const {
    return between(cursor_.words[first].span.offset, cursor_.endOfPrevious());
  }
  void record(Part part, size_t first) {
    if (cursor_.position > first) match_.spans[static_cast<size_t>(part)] = spanFrom(first);
  }
  bool atStart() const { return cursor_.position == start_; }
  bool atLineEnd() const { return cursor_.atLineEnd() && !atStart(); }
  bool beginsLine() const {
    return cursor_.words[start_].startsLine || cursor_.words[start_ - 1].kind == Kind::LineNumber;
  }

  // Whether the statement can end here.
  bool isComplete() const {
    if (match_.has(Habit::kEndsAnywhere) || match_.has(Part::Then) || match_.has(Part::Open)) return true;
    if (cursor_.atLineEnd() || cursor_.at(";") || cursor_.atNextStatement()) return true;
    // Anything may follow one of While's own closers.
    if (closes(match_.habit->meaning) && style_.hasFrame &&
        context_.isKeyword(spanFrom(start_).in(context_.source)))
      return true;
    const WordCursor next = cursor_.after(1);
    return cursor_.atAny(",:.)") && (next.atLineEnd() || next.atNextStatement() || next.atAny(";:"));
  }

  bool take(const PatternElement& element) {
    const Capture capture = element.capture;
    const bool mayRunOn = !style_.isLineBased && !element.isOptional && capture <= Capture::Items;
    if (atLineEnd() && capture != Capture::Opening && !element.mayBeginLine &&
        (!mayRunOn || cursor_.atNextStatement()))
      return (capture == Capture::Value || capture == Capture::Test) && takeMissing(element);
    const TermSetting value{.isCondition = capture == Capture::Test,
                            .mayBeEmpty = !element.isOptional && !atStart()};
    switch (capture) {
      case Capture::Words:
        return takeWords(element.words, element.part != Part::None && element.part != Part::Sign);
      case Capture::Name: return keep(element.part, variable(false));
      case Capture::Value:
      case Capture::Test: return keep(element.part, term(value));
      case Capture::Left: return keep(element.part, term({.isTarget = true}));
      case Capture::Bound: return keep(element.part, term({.isItem = true, .isBeforeComma = isBeforeComma_}));
      case Capture::Items: return takeItems();
      case Capture::Targets: return takeTargets();
      case Capture::Variables: return takeVariables();
      case Capture::Fresh: return takeVariables() && areFresh();
      case Capture::Opening: takeOpening(); return true;
      case Capture::Number: return takeOne(Kind::Number);
      case Capture::Line: return style_.numbersLines && !beginsLine() && takeOne(Kind::Number);
      case Capture::Text: return takeOne(Kind::Text);
      case Capture::Word:
        return !(atStart() && (cursor_.atVariable() || cursor_.atOwnKeyword())) && takeOne(Kind::Name);
      case Capture::Prose: return (atStart() ? atRemark() : atMessage()) && takeProse();
      case Capture::Rest: return takeRest();
      case Capture::Statement: return beginsLine() && cursor_.atNextStatement();
    }
    return false;
  }

  bool takeMissing(const PatternElement& element) {
    if (style_.isPrefix || element.isOptional) return false;
    const Span gap{cursor_.endOfPrevious(), 0};
    ++match_.gaps;
    const Slip slip = element.capture == Capture::Test ? Slip::MissingCondition : Slip::MissingValue;
    return keep(element.part, match_.terms.add({.span = gap, .sign = gap, .slip = slip}));
  }

  bool takeOne(Kind kind) {
    if (!cursor_.at(kind)) return false;
    cursor_.take();
    return true;
  }

  // A variable may be called `input` or `per`, and is then no keyword.
  bool takeWords(const Synonyms& words, bool isKeyword = true) {
    if (isKeyword && cursor_.atVariable() && !context_.isKeyword(cursor_.text())) return false;
    size_t length = cursor_.lengthOf(words);
    if (length == 0 && forgivesSpelling_ && isKeyword && words.has(cursor_.word().nearKeyword)) {
      match_.isMisspelt = true;
      length = 1;
    }
    if (length > 0 && cursor_.at("(")) isEnclosed_ = true;
    cursor_.position += length;
    return length > 0;
  }

  bool keep(Part part, TermId value) {
    match_.values[static_cast<size_t>(part)] = value;
    if (value) match_.spans[static_cast<size_t>(part)] = match_[value].span;
    return static_cast<bool>(value);
  }

  TermId term(TermSetting around) {
    around.isEnclosed = isEnclosed_;
    around.isItem = around.isItem || forgivesSpelling_;
    // Almost any words make an expression with gaps, so a statement cannot be known by one.
    const bool isFirst = atStart();
    if (isFirst && cursor_.atKeyword()) return {};
    const TermId value = readTerm(cursor_, match_.terms, around, match_.gaps);
    const bool isCall = value && around.isCondition && match_[value].form == Form::Invalid;
    return isFirst && (match_.gaps > 0 || isCall) ? TermId() : value;
  }

  // A keyword passes for a name only where nothing else can be meant.
  TermId variable(bool isNew) {
    const WordCursor next = cursor_.after(1);
    const bool isCalled = cursor_.text() == style_.print.word || cursor_.text() == style_.read.word;
    const bool mustBeName =
        isNew ? match_.has(Part::Type) && (next.atLineEnd() || next.at(";"))
              : next.atOwnAssignSign() && !next.atLineEnd() && !style_.numbersLines && !isCalled;
    if (cursor_.atOwnKeyword() && !mustBeName) return {};
    const bool followsLet =
        style_.numbersLines && match_.has(Part::Key) && match_.habit->meaning == Meaning::Assign;
    return readVariable(cursor_, match_.terms, isNew || followsLet);
  }

  bool takeItems() {
    static const Synonyms kSeparators(",|;|<<|>>|&|<-|->|:|.", "|");
    const std::string_view sign = match_.has(Part::Sign) ? match_[Part::Sign].in(context_.source) : "";
    const TermSetting around{.isItem = true, .isStream = sign == "<<" || sign == ">>"};
    for (TermId item = term(around); item && match_.items.size() < kLongestList;) {
      match_.items.push_back({item});
      const size_t end = cursor_.position;
      const bool isArrow = cursor_.atAny("<-");
      const size_t separator = cursor_.atLineEnd() || (cursor_.at(";") && !style_.numbersLines)
                                   ? 0
                                   : cursor_.lengthOf(kSeparators);
      cursor_.position += separator;
      const TermId next =
          cursor_.atLineEnd() || (cursor_.atNextStatement() && !isArrow) ? TermId() : term(around);
      if (!next) cursor_.position = end;
      if (next && separator == 0 && match_[item].form != Form::Text && match_[next].form != Form::Text)
        ++match_.gaps;
      item = next;
    }
    // While's own brackets may be the wrong ones, or half there.
    if (style_.hasFrame && !isEnclosed_ && match_.items.size() == 1 &&
        match_[match_.items[0].term].form == Form::Brackets)
      match_.items[0].term = match_[match_.items[0].term].left;
    return !match_.items.empty();
  }

  // Those of "a, b = 0" and of "a = b = 0".
  bool takeTargets() {
    while (const TermId name = variable(false)) {
      match_.items.push_back({name});
      const WordCursor next = cursor_.after(style_.assign.size());
      const bool isChain = cursor_.atOwnAssignSign() && next.at(Kind::Name) && !next.atLineEnd() &&
                           next.after(1).atOwnAssignSign();
      if ((!isChain && !cursor_.at(",")) || match_.items.size() == kLongestList) return true;
      cursor_.take(isChain ? style_.assign.size() : 1);
    }
    return false;
  }

  bool takeVariables() {
    static const Synonyms kSigns(":=, <-, =");
    const bool mayHaveValues = match_.has(Part::Type) || match_.has(Part::Key);
    for (bool followsComma = false; match_.items.size() < kLongestList;) {
      Match::Item& item = match_.items.emplace_back();
      const size_t typeLength =
          followsComma && cursor_.word(1).kind == Kind::Name ? cursor_.lengthOf(vocabulary("type")) : 0;
      if (typeLength > 0) item.type = cursor_.take(typeLength);
      item.term = variable(true);
      if (!item.term) break;
      if (cursor_.atAny("[(") && cursor_.word(1).kind == Kind::Number && cursor_.after(2).atAny("])"))
        match_.terms[item.term] = {
            .span = match_[item.term].span, .sign = cursor_.take(3), .slip = Slip::Array};
      if (const size_t length = mayHaveValues && !cursor_.atLineEnd() ? cursor_.lengthOf(kSigns) : 0) {
        cursor_.take(length);
        item.value = term({.mayBeEmpty = true});
        if (!item.value) break;
      }
      followsComma = cursor_.at(",") && !cursor_.word(1).startsLine;
      if (!followsComma &&
          (cursor_.atLineEnd() || !cursor_.at(Kind::Name) || cursor_.atNextStatement() || cursor_.at("as")))
        return true;
      followsComma ? void(cursor_.take()) : void(++match_.gaps);
    }
    match_.items.clear();
    return false;
  }

  // Names with no known type before them are declared only among While's declarations, or if they are used.
  bool areFresh() const {
    const auto& statements = context_.syntax.statements;
    const Span first = match_[match_.items[0].term].span;
    const auto isKnown = [&](const Match::Item& item) {
      return context_.isVariable(match_[item.term].span.in(context_.source));
    };
    if (style_.numbersLines || match_.gaps > 0 || std::ranges::any_of(match_.items, isKnown)) return false;
    return (style_.hasFrame && first.offset < statements[statements.begin()->partner].span.offset) ||
           (recurs(context_.source, first) && (!style_.hasFrame || match_.has(Part::Key)));
  }

  // The word and the sign that open a block may each stand on the next line.
  void takeOpening() {
    static const Synonyms kThens("then, allora");
    const auto takePart = [this](Part part, const Synonyms& words) {
      const size_t first = cursor_.position;
      if (!match_.has(part) && takeWords(words)) record(part, first);
    };
    const bool isMarkLast = cursor_.word(1).startsLine || cursor_.after(1).atKeyword();
    if (!cursor_.atLineEnd() && !style_.numbersLines &&
        (cursor_.at(";") || (cursor_.atAny(",?") && isMarkLast)))
      cursor_.take();
    // After 'else', and on the next line, 'do' begins a loop.
    const bool hasTest = match_.habit->meaning != Meaning::Else && match_.habit->meaning != Meaning::Repeat;
    const bool isOwn = cursor_.atOwnKeyword() && hasTest;
    takePart(Part::Then, isOwn || (hasTest && !cursor_.atLineEnd()) ? vocabulary("then") : kThens);
    const size_t mark = cursor_.position;
    if (!cursor_.atLineEnd() && (cursor_.at(":") || (cursor_.atAny("[(<") && cursor_.word(1).startsLine)))
      cursor_.take();
    takePart(Part::Open, vocabulary("open"));
    if (!match_.has(Part::Open)) record(Part::Open, mark);
    if (!cursor_.atLineEnd()) takePart(Part::Then, kThens);
  }

  static bool atUnknownWord(const WordCursor& place) {
    return place.at(Kind::Name) && !place.atVariable() && !place.atOwnKeyword() && !atOperator(place);
  }
  // A line of explanation.
  bool atRemark() const {
    const WordCursor next = cursor_.after(1);
    return style_.minds(Slip::Prose) && atUnknownWord(cursor_) && !next.atLineEnd() && !next.atVariable() &&
           !next.atAny("([");
  }
  // Words to print: an unknown one, and then another, a variable or punctuation.
  bool atMessage() const {
    const WordCursor next = cursor_.after(cursor_.word(1).key == "," ? 2 : 1);
    return atUnknownWord(cursor_) && !cursor_.at("not") && !next.atLineEnd() &&
           (atUnknownWord(next) || (next.atVariable() && !cursor_.after(1).at(",")) || next.atAny(":!?\"'"));
  }

  bool takeProse() {
    static const Synonyms kCode("<-, :=, =, ->, [, <!, {");
    const bool isPrinted = !atStart();
    do {
      if (isPrinted ? cursor_.at(Kind::Text) && !cursor_.word().isGlued : cursor_.lengthOf(kCode) > 0)
        return false;
      cursor_.take();
    } while (!cursor_.atLineEnd() && (style_.isLineBased || !cursor_.at(";")) &&
             cursor_.word().kind < Kind::LineNumber);
    return true;
  }

  bool takeRest() {
    const Meaning meaning = match_.habit->meaning;
    const bool isHeading = opens(meaning) || parts(meaning) || meaning == Meaning::Program;
    const size_t first = cursor_.position;
    if (atStart()) cursor_.take();
    for (bool isEnclosed = isEnclosed_; !cursor_.atLineEnd() && cursor_.word().kind < Kind::LineNumber;
         cursor_.take()) {
      const Word& previous = cursor_.words[cursor_.position - 1];
      const bool isOpening =
          cursor_.lengthOf(vocabulary("then")) + cursor_.lengthOf(vocabulary("open")) > 0 ||
          (cursor_.at(":") && cursor_.word(1).startsLine);
      const bool isNext = (previous.kind != Kind::Sign || previous.key == ")") && cursor_.atOwnKeyword() &&
                          cursor_.atNextStatement();
      if (isHeading && isOpening && !cursor_.atVariable()) break;
      if (!style_.isLineBased && (isNext || (cursor_.at(";") && !(isHeading && isEnclosed)))) break;
      isEnclosed = cursor_.at("(") || (isEnclosed && !cursor_.at(")"));
    }
    return cursor_.position > first;
  }

  WordCursor cursor_;
  const Situation& context_;
  const LanguageStyle& style_;
  size_t start_;
  bool forgivesSpelling_;
  Match match_;
  bool isEnclosed_ = false;  // in a bracket of the pattern's
  bool isBeforeComma_ = false;
};

}  // namespace

Match matchHabit(const WordCursor& cursor) {
  static const std::vector<HabitPattern> kPatterns = compilePatterns(habits());
  static const std::vector<HabitPattern> kLastResorts = compilePatterns(lastResorts());
  std::optional<Match> best;
  // Pseudo's "STMAPA <- x" would pass for an assignment.
  const LanguageStyle& style = cursor.context.style;
  const bool isMisspeltPrint =
      trimmed(style.print.open) == style.assign && cursor.word().nearKeyword == folded(style.print.word);
  for (const bool forgivesSpelling : {isMisspeltPrint, !isMisspeltPrint}) {
    for (const HabitPattern& pattern : kPatterns) {
      std::optional<Match> match = Matcher(cursor, forgivesSpelling).run(pattern);
      if (!match || match->isMisspelt != forgivesSpelling) continue;
      if (match->gaps == 0) return std::move(*match);
      if (!best) best = std::move(match);
    }
  }
  // The very last takes any words.
  for (auto pattern = kLastResorts.begin(); !best; ++pattern) {
    best = Matcher(cursor, false).run(*pattern);
    if (best && best->gaps > 0) best.reset();
  }
  return std::move(*best);
}

Type typeNamed(const Situation& context, Span word) {
  const std::string written = folded(word.in(context.source));
  const std::string near = folded(context.keywordNear(word.in(context.source)));
  for (const std::string& spelling : {written, near}) {
    for (const Vocabulary& row : vocabularies()) {
      if (row.part == Part::Type && Synonyms(row.words).has(spelling)) return row.type;
    }
  }
  return Type::Unknown;
}

}  // namespace whilec::advice
