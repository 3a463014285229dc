#include "advice/reading/match.h"

#include <algorithm>
#include <optional>

#include "advice/reading/characters.h"

namespace whilec::advice {
namespace {

constexpr size_t kLongestList = 100;

enum class Capture : uint8_t {
  Words,
  Name,
  Value,
  Test,
  Left,
  Bound,
  Items,
  Targets,
  Variables,
  Opening,
  Number,
  Text,
  Word,
  Prose,
  Rest
};

struct Element {
  Capture capture = Capture::Words;
  Part part = Part::None;
  bool isOptional = false;
  bool mayBeginLine = false;
  Synonyms words{};
};

struct Pattern {
  const Habit* habit;
  std::vector<Element> elements{};
};

Element compileElement(std::string_view text) {
  struct Named {
    std::string_view name;
    Capture capture;
    Part part = Part::None;
  };
  constexpr auto kCaptures = std::to_array<Named>({
      {"$name", Capture::Name, Part::Name},
      {"$value", Capture::Value, Part::Value},
      {"$test", Capture::Test, Part::Value},
      {"$left", Capture::Left, Part::From},
      {"$from", Capture::Bound, Part::From},
      {"$to", Capture::Bound, Part::To},
      {"$step", Capture::Bound, Part::Step},
      {"$items", Capture::Items},
      {"$targets", Capture::Targets},
      {"$variables", Capture::Variables},
      {"$opening", Capture::Opening},
      {"$number", Capture::Number, Part::To},
      {"$text", Capture::Text, Part::Rest},
      {"$word", Capture::Word},
      {"$prose", Capture::Prose, Part::Rest},
      {"$rest", Capture::Rest, Part::Rest},
  });
  const auto strip = [&text](char mark) {
    const bool isMarked = text.size() > 1 && text[0] == mark && text[1] != '|';
    text.remove_prefix(isMarked ? 1 : 0);
    return isMarked;
  };
  Element element{.isOptional = strip('?'), .mayBeginLine = strip('~')};
  const Part marked = strip('^') ? Part::Key : strip('=') ? Part::Sign : Part::None;
  const auto* named = std::ranges::find(kCaptures, text, &Named::name);
  const auto row = std::ranges::find(vocabularies(), text.substr(1, text.size() - 2), &Vocabulary::name);
  if (named != kCaptures.end()) {
    element.capture = named->capture;
    element.part = named->part;
  } else if (text.starts_with('<') && row != vocabularies().end()) {
    element.words = vocabulary(row->name);
    element.part = row->part;
  } else {
    element.words.add(text, "|");
  }
  if (marked != Part::None) element.part = marked;
  return element;
}

std::vector<Pattern> compile(std::span<const Habit> rows) {
  std::vector<Pattern> patterns;
  for (const Habit& row : rows) {
    patterns.push_back({&row});
    for (std::string_view rest = row.pattern; !rest.empty();) {
      const std::string_view text = rest.substr(0, rest.find(' '));
      patterns.back().elements.push_back(compileElement(text));
      rest.remove_prefix(std::min(text.size() + 1, rest.size()));
    }
  }
  return patterns;
}

class Matcher {
 public:
  Matcher(const WordCursor& start, bool forgivesSpelling)
      : cursor_(start),
        context_(start.context),
        style_(start.context.style),
        start_(start.position),
        forgivesSpelling_(forgivesSpelling) {}

  std::optional<Match> run(const Pattern& pattern) {
    match_.habit = pattern.habit;
    for (size_t index = 0; index < pattern.elements.size(); ++index) {
      const Element& element = pattern.elements[index];
      const size_t before = cursor_.position;
      isBeforeComma_ = index + 1 < pattern.elements.size() && pattern.elements[index + 1].words.has(",") &&
                       element.capture == Capture::Bound;
      if (!take(element)) {
        if (!element.isOptional) return std::nullopt;
        cursor_.position = before;
      } else if (cursor_.position > before) {
        record(element.part, cursor_.words[before].span.through(cursor_.words[cursor_.position - 1].span));
      }
    }
    if (cursor_.position == start_ || !isComplete()) return std::nullopt;
    match_.firstWord = start_;
    match_.endWord = cursor_.position;
    match_.span = between(cursor_.words[start_].span.offset, cursor_.endOfPrevious());
    return std::move(match_);
  }

 private:
  void record(Part part, Span span) { match_.spans[static_cast<size_t>(part)] = span; }
  bool atStart() const { return cursor_.position == start_; }
  bool atLineEnd() const { return cursor_.atLineEnd() && !atStart(); }

  bool atTerminator() const {
    if (cursor_.at(";")) return true;
    const WordCursor next = cursor_.after(1);
    const bool isMark = cursor_.at(",") || cursor_.at(":") || cursor_.at(".") || cursor_.at(")");
    return isMark && (next.atLineEnd() || next.atNextStatement() || next.at(";") || next.at(":"));
  }

  bool isComplete() const {
    const Meaning meaning = match_.habit->meaning;
    const bool beginsLine = start_ == 0 || cursor_.words[start_].startsLine ||
                            cursor_.words[start_ - 1].kind == Word::Kind::LineNumber;
    if (meaning == Meaning::Bullet) return beginsLine && !cursor_.atLineEnd() && cursor_.atNextStatement();
    // A number by itself is a jump only after BASIC's THEN.
    if (meaning == Meaning::Goto && !match_.has(Part::Key) && (beginsLine || !style_.numbersLines))
      return false;
    if (meaning == Meaning::Unknown || meaning == Meaning::Label || meaning == Meaning::Else) return true;
    if (meaning == Meaning::Declare && match_.habit->slip >= Slip::UnknownType && !declaresNewNames())
      return false;
    if (match_.has(Part::Then) || match_.has(Part::Open)) return true;
    // Without terminators nothing but the next statement shows where one ends.
    const bool isWordAlone = closes(meaning) || meaning == Meaning::Begin;
    if (isWordAlone && !style_.isLineBased &&
        context_.isKeyword(match_[Part::Key].length > 0 ? match_[Part::Key].in(context_.source) : ""))
      return true;
    return cursor_.atLineEnd() || atTerminator() || cursor_.atNextStatement();
  }

  bool declaresNewNames() const {
    const auto isNew = [&](const Match::Item& item) {
      return !context_.isVariable(match_[item.term].span.in(context_.source));
    };
    const bool isAmongDeclarations =
        style_.hasFrame && !match_.has(Part::Key) && cursor_.words[start_].span.offset < bodyStart();
    return !style_.numbersLines && match_.gaps == 0 && std::ranges::all_of(match_.items, isNew) &&
           (match_.has(Part::Key) || isAmongDeclarations || isUsedLater());
  }

  uint32_t bodyStart() const {
    const auto& statements = context_.syntax.statements;
    return statements[statements[syntax::StatementId(0)].partner].span.offset;
  }

  // A name alone on its line is a declaration without a type only if the program goes on to use it.
  bool isUsedLater() const {
    constexpr size_t kSight = 1U << 16U;
    const Span name = match_[match_.items[0].term].span;
    return style_.isLineBased &&
           context_.source.text().substr(name.end(), kSight).find(name.in(context_.source)) !=
               std::string_view::npos;
  }

  bool take(const Element& element) {
    const bool mayGoOn = element.capture == Capture::Opening || element.mayBeginLine ||
                         (!style_.isLineBased && !element.isOptional && element.capture <= Capture::Items &&
                          !cursor_.atNextStatement());
    const bool mayBeMissing = element.capture == Capture::Value || element.capture == Capture::Test ||
                              element.capture == Capture::Items;
    if (atLineEnd() && !mayGoOn) return mayBeMissing && takeMissing(element);
    switch (element.capture) {
      case Capture::Words:
        return takeWords(element.words, element.part == Part::Key || element.part == Part::Type ||
                                            element.part == Part::Close);
      case Capture::Name: return keep(element.part, variable(false));
      case Capture::Value: return keep(element.part, term(element, {}));
      case Capture::Test: return keep(element.part, term(element, {.isCondition = true}));
      case Capture::Left: return keep(element.part, term(element, {.isTarget = true}));
      case Capture::Bound:
        return keep(element.part, term(element, {.isItem = true, .isBeforeComma = isBeforeComma_}));
      case Capture::Items: return takeItems(element);
      case Capture::Targets: return takeTargets();
      case Capture::Variables: return takeVariables();
      case Capture::Opening: return takeOpening();
      case Capture::Number: return takeOne(Word::Kind::Number);
      case Capture::Text: return takeOne(Word::Kind::Text);
      case Capture::Word:
        return !(atStart() && (cursor_.atVariable() || cursor_.atOwnKeyword())) && takeOne(Word::Kind::Name);
      case Capture::Prose: return takeProse();
      case Capture::Rest: return takeRest();
    }
    return false;
  }

  bool takeMissing(const Element& element) {
    if (style_.isPrefix || element.isOptional || element.capture == Capture::Items) return false;
    const Span gap{cursor_.endOfPrevious(), 0};
    ++match_.gaps;
    const Slip slip = element.capture == Capture::Test ? Slip::MissingCondition : Slip::MissingValue;
    return keep(element.part, match_.terms.add({.span = gap, .sign = gap, .slip = slip}));
  }

  bool takeOne(Word::Kind kind) {
    if (!cursor_.at(kind)) return false;
    cursor_.take();
    return true;
  }

  bool takeWords(const Synonyms& words, bool isKeyword = true) {
    size_t length = isKeyword && cursor_.atVariable() && !context_.isKeyword(cursor_.text())
                        ? 0
                        : cursor_.lengthOf(words);
    if (length == 0 && forgivesSpelling_ && cursor_.at(Word::Kind::Name) &&
        words.has(folded(context_.keywordNear(cursor_.text())))) {
      match_.isMisspelt = true;
      length = 1;
    }
    if (length > 0 && cursor_.at("(")) ++brackets_;
    cursor_.position += length;
    return length > 0;
  }

  bool keep(Part part, TermId value) {
    match_.values[static_cast<size_t>(part)] = value;
    if (value) record(part, match_[value].span);
    return static_cast<bool>(value);
  }

  TermId term(const Element& element, Surroundings around) {
    around.isEnclosed = brackets_ > 0;
    around.isItem = around.isItem || forgivesSpelling_;
    around.mayBeEmpty = !atStart() && !element.isOptional && element.capture != Capture::Bound;
    return readTerm(cursor_, match_.terms, around, match_.gaps);
  }

  // A keyword passes for a name only where nothing else can be meant.
  TermId variable(bool isNew) {
    const WordCursor next = cursor_.after(1);
    if (cursor_.atOwnKeyword() &&
        !(isNew
              ? match_.has(Part::Type) && (next.atLineEnd() || next.at(";"))
              : cursor_.atAssignment() && !style_.numbersLines && match_.habit->meaning == Meaning::Assign &&
                    cursor_.lengthOf(vocabulary("print")) + cursor_.lengthOf(vocabulary("read")) == 0))
      return {};
    const bool followsLet =
        style_.numbersLines && match_.has(Part::Key) && match_.habit->meaning == Meaning::Assign;
    return readVariable(cursor_, match_.terms, isNew || followsLet);
  }

  bool takeItems(const Element& element) {
    static const Synonyms kSeparators(",|;|<<|>>|&|<-|->|:|.", "|");
    const std::string_view sign = match_.has(Part::Sign) ? match_[Part::Sign].in(context_.source) : "";
    Surroundings around{.isItem = true, .isStream = sign == "<<" || sign == ">>"};
    Element item = {.capture = element.capture, .isOptional = brackets_ == 0};
    while (match_.items.size() < kLongestList) {
      const size_t end = cursor_.position;
      const bool isFirst = match_.items.empty();
      const size_t separator =
          isFirst || (cursor_.at(";") && !style_.numbersLines) ? 0 : cursor_.lengthOf(kSeparators);
      cursor_.position += separator;
      const bool isOver =
          !isFirst && (cursor_.atLineEnd() || cursor_.atNextStatement() || cursor_.words[end].startsLine);
      const TermId value = isOver ? TermId() : term(item, around);
      if (!value) {
        cursor_.position = end;
        break;
      }
      if (!isFirst && separator == 0 && match_[value].form != Form::Text &&
          match_[match_.items.back().term].form != Form::Text)
        ++match_.gaps;
      match_.items.push_back({value});
      item.isOptional = true;
    }
    return !match_.items.empty();
  }

  // Those of "a, b = 0" and of "a = b = 0".
  bool takeTargets() {
    const size_t ownLength = style_.assign.size();
    const auto atOwnSign = [&](const WordCursor& place) {
      return tokenAt(context_.source, place.word().span.offset).in(context_.source) == style_.assign;
    };
    for (;;) {
      const TermId name = variable(false);
      if (!name) return false;
      match_.items.push_back({name});
      const bool isChain = atOwnSign(cursor_) && cursor_.word(ownLength).kind == Word::Kind::Name &&
                           !cursor_.word(ownLength).startsLine && atOwnSign(cursor_.after(ownLength + 1));
      if ((!isChain && !cursor_.at(",")) || match_.items.size() == kLongestList) return true;
      cursor_.take(isChain ? ownLength : 1);
    }
  }

  bool takeVariables() {
    static const Synonyms kSigns(":=, <-, =");
    const bool mayHaveValues = match_.has(Part::Type) || match_.has(Part::Key);
    for (bool followsComma = false; match_.items.size() < kLongestList;) {
      Match::Item item;
      const size_t typeLength =
          followsComma && cursor_.word(1).kind == Word::Kind::Name ? cursor_.lengthOf(vocabulary("type")) : 0;
      if (typeLength > 0) item.type = cursor_.take(typeLength);
      item.term = atLineEnd() ? TermId() : variable(true);
      if (!item.term) return false;
      if ((cursor_.at("[") || cursor_.at("(")) && cursor_.word(1).kind == Word::Kind::Number &&
          cursor_.word(2).kind == Word::Kind::Sign) {
        match_.terms[item.term].slip = Slip::Array;
        match_.terms[item.term].sign = cursor_.take(3);
      }
      if (const size_t length = mayHaveValues && !cursor_.atLineEnd() ? cursor_.lengthOf(kSigns) : 0) {
        record(Part::Sign, cursor_.take(length));
        item.value = term({}, {});
        if (!item.value) return false;
      }
      match_.items.push_back(item);
      followsComma = cursor_.at(",") && !cursor_.word(1).startsLine;
      if (followsComma) {
        cursor_.take();
      } else if (!cursor_.atLineEnd() && cursor_.at(Word::Kind::Name) && !cursor_.atNextStatement() &&
                 !cursor_.at("as")) {
        ++match_.gaps;
      } else {
        return true;
      }
    }
    return false;
  }

  // The word and the sign that open a block may stand on the next line.
  bool takeOpening() {
    const auto takePart = [&](Part part, std::string_view name) {
      const size_t start = cursor_.position;
      const bool isBare = match_.habit->meaning == Meaning::Else || match_.habit->meaning == Meaning::Repeat;
      if (match_.has(part) || (cursor_.atLineEnd() && part == Part::Then &&
                               (isBare || match_.has(Part::Open) || hasColon_ ||
                                !(cursor_.atOwnKeyword() || cursor_.at("allora")))))
        return;
      if (isBare && part == Part::Then && !cursor_.at("allora") && !cursor_.at("then")) return;
      if (takeWords(vocabulary(name)))
        record(part, cursor_.words[start].span.through(cursor_.words[cursor_.position - 1].span));
    };
    const bool isMark = !cursor_.atLineEnd() && (cursor_.at(";") || cursor_.at(",") || cursor_.at("?"));
    if (isMark && (cursor_.at(";") || cursor_.word(1).startsLine || cursor_.after(1).atKeyword()) &&
        !style_.numbersLines)
      cursor_.take();
    takePart(Part::Then, "then");
    hasColon_ = cursor_.at(":") && !cursor_.atLineEnd();
    if (hasColon_) record(Part::Open, cursor_.take());
    if (hasColon_ && cursor_.lengthOf(vocabulary("open")) > 0) record(Part::Open, {});
    takePart(Part::Open, "open");
    const bool isBracket = cursor_.at("[") || cursor_.at("(") || cursor_.at("<");
    if (!match_.has(Part::Open) && isBracket && !cursor_.atLineEnd() && cursor_.word(1).startsLine)
      record(Part::Open, cursor_.take());
    if (match_.has(Part::Open) && cursor_.at("allora")) takePart(Part::Then, "then");
    return true;
  }

  // It has two unknown words in a row, or an unknown word and punctuation, and nothing that only code has.
  bool takeProse() {
    static const Synonyms kCode("<-, :=, =, ->, (, [, <!, {");
    const auto isUnknown = [](const WordCursor& place) {
      return place.at(Word::Kind::Name) && !place.atLineEnd() && !place.atVariable() && !place.atOwnKeyword();
    };
    const bool isPrinted = !atStart();
    const WordCursor next = cursor_.after(1);
    const bool isPunctuated =
        !next.atLineEnd() && (next.at(":") || next.at("!") || next.at("?") || next.at("\"") || next.at("'") ||
                              (next.at(",") && isUnknown(next.after(1))));
    if (!cursor_.at(Word::Kind::Name) || cursor_.atVariable() || cursor_.atOwnKeyword() || cursor_.at("not"))
      return false;
    if (!isPrinted &&
        (!style_.minds(Slip::Prose) || next.atLineEnd() || next.atVariable() || next.at("(") || next.at("[")))
      return false;
    if (isPrinted && !isPunctuated &&
        (!isUnknown(next) || next.at("mod") || next.at("div") || next.at("and") || next.at("or")))
      return false;
    do {
      if ((!isPrinted && cursor_.lengthOf(kCode) > 0 && !cursor_.at("(")) ||
          (isPrinted && cursor_.at(Word::Kind::Text) && !cursor_.word().isGlued))
        return false;
      cursor_.take();
    } while (!cursor_.atLineEnd() && !(cursor_.at(";") && !style_.isLineBased) &&
             cursor_.word().kind < Word::Kind::LineNumber);
    return true;
  }

  bool takeRest() {
    const Meaning meaning = match_.habit->meaning;
    const bool isHeading = opens(meaning) || parts(meaning) || meaning == Meaning::Program;
    const size_t start = cursor_.position;
    for (int depth = brackets_; !atLineEnd() && (atStart() || cursor_.word().kind < Word::Kind::LineNumber);
         cursor_.take()) {
      const bool endsHeading =
          isHeading &&
          (cursor_.lengthOf(vocabulary("then")) + cursor_.lengthOf(vocabulary("open")) > 0 ||
           (cursor_.at(":") && cursor_.word(1).startsLine)) &&
          !cursor_.atVariable();
      const bool followsValue =
          cursor_.words[cursor_.position - (atStart() ? 0 : 1)].kind != Word::Kind::Sign ||
          cursor_.words[cursor_.position - (atStart() ? 0 : 1)].key == ")";
      const bool beginsNext = !style_.isLineBased && followsValue && cursor_.atOwnKeyword() &&
                              cursor_.atNextStatement() && !cursor_.at("program");
      const bool endsStatement = cursor_.at(";") && !style_.isLineBased && (depth <= 0 || !isHeading);
      if (!atStart() && (endsHeading || beginsNext || endsStatement)) break;
      depth += cursor_.at("(") ? 1 : cursor_.at(")") ? -1 : 0;
    }
    return cursor_.position > start;
  }

  WordCursor cursor_;
  const Context& context_;
  const Style& style_;
  size_t start_;
  bool forgivesSpelling_;
  Match match_;
  int brackets_ = 0;  // that the pattern itself has opened
  bool isBeforeComma_ = false;
  bool hasColon_ = false;
};

}  // namespace

Match matchHabit(const WordCursor& cursor) {
  static const std::vector<Pattern> kPatterns = compile(habits());
  static const std::vector<Pattern> kLastResorts = compile(lastResorts());
  std::optional<Match> best;
  for (const bool forgivesSpelling : {false, true}) {
    for (const Pattern& pattern : kPatterns) {
      std::optional<Match> match = Matcher(cursor, forgivesSpelling).run(pattern);
      if (!match || match->isMisspelt != forgivesSpelling) continue;
      if (match->gaps == 0) return std::move(*match);
      if (!best) best = std::move(match);
    }
  }
  if (best) return std::move(*best);
  for (auto pattern = kLastResorts.begin(); !best; ++pattern) best = Matcher(cursor, false).run(*pattern);
  best->isLastResort = true;
  return std::move(*best);
}

Type typeNamed(const Context& context, Span word) {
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
