// Conditions as other languages and plain Italian have them.
#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "lang/habits/messages.h"
#include "lang/pseudo/habits.h"

namespace whilec::lang::pseudo {
namespace {

constexpr Message<> kNoBrackets = defineMessage("condition-brackets", "a condition stands without brackets");
constexpr Message<> kNoGrouping = defineMessage("condition-brackets",
                                                "conditions cannot be grouped with brackets: AND and OR work "
                                                "from the left, so put this group first, or use a second SE");
constexpr Message<1> kNoNot = defineMessage("no-not", "there is no {word}: write the opposite comparison");
constexpr Message<> kAssignInCondition =
    defineMessage("assignment-as-comparison", "'<-' assigns: to compare, write '='");
constexpr Message<> kChained =
    defineMessage("chained-comparison", "comparisons cannot be chained: join two with AND");
constexpr Message<1> kHalfComparison =
    defineMessage("half-comparison", "each side of {link} needs a whole comparison");
constexpr Message<> kNoComparison =
    defineMessage("bare-condition", "a condition compares two values: for 'true', write '!= 0'");
constexpr Message<> kForever =
    defineMessage("bare-condition", "a condition compares two values: one that always holds is '1 = 1'");
constexpr Message<1> kPrefixComparison = defineMessage(
    "prefix-comparison", "{sign} stands between its two sides: only + - * / and % stand in front");
constexpr Message<1> kParity =
    defineMessage("no-parity", "there is no {word}: compare the remainder of the division by 2 with 0");

struct Respelling {
  std::array<std::string_view, 4> foreign;  // a row of words, each from a list
  std::string_view own;
};

// The longer ones first.
constexpr auto kRespellings = std::to_array<Respelling>({
    {{"maggiore", "o", "uguale", "a di"}, ">="},
    {{"minore", "o", "uguale", "a di"}, "<="},
    {{"maggiore", "di"}, ">"},
    {{"minore", "di"}, "<"},
    {{"uguale", "a"}, "="},
    {{"diverso", "da"}, "!="},
    {{"<", "="}, "<="},
    {{">", "="}, ">="},
    {{"!", "="}, "!="},
    {{"== === uguale"}, "="},
    {{"<> >< =! =/= !== /= diverso"}, "!="},
    {{"=<"}, "<="},
    {{"=>"}, ">="},
    {{"&& & and e ed"}, "AND"},
    {{"|| | or o oppure"}, "OR"},
});

constexpr std::string_view kRelations = "< <= > >= = != <-";
constexpr std::string_view kLinks = "AND OR";

class ConditionMender {
 public:
  ConditionMender(const Draft& draft, size_t first, size_t end, const Surroundings& around)
      : draft_(draft), first_(first), end_(end), around_(around) {}

  MaybeSlip find() const {
    for (size_t position = first_; position < end_; ++position) {
      if (auto slip = respelling(position)) return slip;
    }
    for (size_t position = first_; position < end_; ++position) {
      if (draft_[position].is("non not !") && !around_.isVariable(draft_[position]))
        return negation(position);
      if (auto slip = draft_[position].is("(") ? brackets(position) : std::nullopt) return slip;
    }
    for (size_t start = first_, previous = first_; start < end_;) {
      const size_t link = within(kLinks, start, end_);
      if (auto slip = comparison(previous, start, link)) return slip;
      previous = std::exchange(start, link + 1);
    }
    return std::nullopt;
  }

 private:
  // At any depth of brackets.
  size_t within(std::string_view list, size_t first, size_t end) const {
    while (first < end && (!draft_[first].is(list) || around_.isVariable(draft_[first]))) ++first;
    return first;
  }
  bool mixesLinks() const {
    return within("AND && & e", first_, end_) < end_ && within("OR || | o", first_, end_) < end_;
  }

  MaybeSlip respelling(size_t position) const {
    if (around_.isVariable(draft_[position])) return std::nullopt;
    const size_t verb = draft_[position].is("è é") ? 1 : 0;
    if (const size_t word = position + verb; draft_[word].is("pari dispari") &&
                                             !around_.isVariable(draft_[word]) &&
                                             around_.isVariable(draft_[position - 1])) {
      const Text message = kParity(draft_.quoted(word));
      if (position - 1 > first_ && !draft_[position - 2].is(kLinks))
        return draft_.blame(word, word + 1, message);
      return draft_.replace(
          position - 1, word + 1,
          fmt::format("% {} 2 {} 0", draft_.text(position - 1), draft_[word].is("pari") ? "=" : "!="),
          message);
    }
    for (const auto& [foreign, own] : kRespellings) {
      size_t count = 0;
      while (count < foreign.size() && draft_[position + verb + count].is(foreign[count])) ++count;
      if ((count < foreign.size() && !foreign[count].empty()) || draft_.text(position) == own) continue;
      count += verb;
      // Elsewhere "and" binds tighter than "or".
      const bool regroups = own == "AND" && within("OR || | o", first_, position) < position;
      return draft_
          .replace(position, position + count, own,
                   habits::kForeignSign(quote(draft_.text(position, position + count)), quote(own)))
          .doubted(regroups);
    }
    return std::nullopt;
  }

  Slip negation(size_t word) const {
    const Text message = kNoNot(draft_.quoted(word));
    const bool hasBrackets = draft_[word + 1].is("(") && draft_.closerOf(word + 1) < end_ &&
                             within(kRelations, word, end_) < draft_.closerOf(word + 1);
    const size_t first = hasBrackets ? word + 2 : word + 1;
    const size_t end = hasBrackets ? draft_.closerOf(word + 1)
                                   : std::min(within(kLinks, first, end_), draft_.find(")", first));
    const size_t relation = within(kRelations, first, end);
    if (first >= end || within(kLinks, first, end) < end) return draft_.blame(word, word + 1, message);
    if (relation == end && word > first_ && draft_[word - 1].isValue() && !draft_[word - 1].is(kLinks))
      return draft_.replace(word, word + 1, "!=", habits::kForeignSign(draft_.quoted(word), "'!='"));
    if (relation == end) return draft_.replace(word, end, draft_.text(first, end) + " = 0", message);
    constexpr std::array<std::string_view, 6> kOpposites{"<", ">=", ">", "<=", "=", "!="};
    const size_t found =
        std::find(kOpposites.begin(), kOpposites.end(), draft_[relation].spelling) - kOpposites.begin();
    if (found == kOpposites.size()) return draft_.blame(word, word + 1, message);
    return draft_.replace(word, hasBrackets ? end + 1 : end,
                          fmt::format("{}{}{} {}", draft_.text(first, relation), relation > first ? " " : "",
                                      kOpposites[found ^ 1U], draft_.text(relation + 1, end)),
                          message);
  }

  // Those round a value are left to the value.
  MaybeSlip brackets(size_t open) const {
    const size_t close = std::min(draft_.closerOf(open), end_);
    if (within(kRelations, open, close) == close && !(open == first_ && close + 1 == end_))
      return std::nullopt;
    if (close == end_) return draft_.replace(open, open + 1, "", kNoBrackets).doubted(mixesLinks());
    if (open > first_ && within(kLinks, open, close) < close && mixesLinks())
      return draft_.blame(open, close + 1, kNoGrouping);
    return draft_.replace(open, close + 1, draft_.text(open + 1, close), kNoBrackets);
  }

  // The comparison before this one starts at `previous`.
  MaybeSlip comparison(size_t previous, size_t first, size_t end) const {
    const size_t relation = within(kRelations, first, end);
    if (first == end && first == first_ && draft_[end + 1].is(kRelations))
      return draft_.blame(end, end + 1, kPrefixComparison(draft_.quoted(end)));
    if (first == end) return std::nullopt;
    if (const auto sides = sideBySide(draft_, first + 1, end, around_);
        relation == first && sides.size() == 2) {
      return draft_.replace(first, end, fmt::format("{} {} {}", sides[0], draft_.text(first), sides[1]),
                            kPrefixComparison(draft_.quoted(first)));
    }
    if (relation == first || relation == end) return halfComparison(previous, first, end, relation);
    const bool isNegative = draft_[relation + 1].isNumber() && draft_.touches(relation + 1);
    if (draft_[relation].is("<-") && !isNegative)
      return draft_.replace(relation, relation + 1, "=", kAssignInCondition).doubted();
    const size_t second = within(kRelations, relation + 1, end);
    if (second == relation + 1) return std::nullopt;
    if (second < end) {
      const std::string repeated =
          fmt::format("AND {} {}", draft_.text(relation + 1, second), draft_.text(second));
      return draft_.replace(second, second + 1, repeated, kChained)
          .doubted(within("OR", first_, first) < first);
    }
    if (auto slip = findValueSlip(draft_, first, relation, around_)) return slip;
    return findValueSlip(draft_, relation + 1, end, around_);
  }

  // `a = 1 OR 2`, `a > 1 AND < 9`, and `trovato`.
  MaybeSlip halfComparison(size_t previous, size_t first, size_t end, size_t relation) const {
    // A variable that is itself true or false has a name that says so, and no name of one or two letters.
    const bool isOperand =
        end == first + 1 && (!draft_[first].isName() || draft_[first].spelling.size() <= 2);
    if (previous < first && (relation == first || isOperand)) {
      const size_t earlier = within(kRelations, previous, first);
      const bool isMirrored = earlier == previous + 1 && !draft_[previous].isName();
      const std::string subject =
          isMirrored ? draft_.text(earlier + 1, first - 1) : draft_.text(previous, earlier);
      const std::string repeated = relation == first ? subject : subject + ' ' + draft_.text(earlier);
      const bool isPlain = relation == first ||
                           (draft_[earlier].is("=") && draft_[first - 1].is("OR") && !draft_[first].isName());
      return draft_
          .replace(first, end, repeated + ' ' + draft_.text(first, end),
                   kHalfComparison(draft_.text(first - 1)))
          .doubted(!isPlain);
    }
    if (end != first + 1) return std::nullopt;
    if (draft_[first].is("vero true") && !around_.isVariable(draft_[first]))
      return draft_.replace(first, end, "1 = 1", kForever);
    if (!around_.isVariable(draft_[first])) return std::nullopt;
    const size_t link = within(kLinks, end + 1, end_);
    if (const size_t later = within(kRelations, end, link); isOperand && end < end_ && later < link) {
      return draft_
          .replace(first, end, draft_.text(first) + ' ' + draft_.text(later, link),
                   kHalfComparison(draft_.text(end)))
          .doubted();
    }
    return draft_.replace(first, end, draft_.text(first) + " != 0", kNoComparison)
        .doubted(previous < first || draft_[end].is(kLinks));
  }

  const Draft& draft_;
  size_t first_;
  size_t end_;
  const Surroundings& around_;
};

}  // namespace

MaybeSlip findConditionSlip(const Draft& draft, size_t first, size_t end, const Surroundings& around) {
  return ConditionMender(draft, first, end, around).find();
}

}  // namespace whilec::lang::pseudo
