// The operators and functions of other BASICs, and of mathematics.
#include <fmt/format.h>

#include "lang/basic/habits.h"
#include "lang/basic/messages.h"
#include "lang/habits/messages.h"

namespace whilec::lang::basic {
namespace {

constexpr Message<> kAssignInCondition =
    defineMessage("assignment-as-comparison", "'=' only assigns, after 'let': to compare, write '=='");
constexpr Message<1> kHalfComparison =
    defineMessage("half-comparison", "each side of {link} needs a whole comparison");
constexpr Message<> kNot =
    defineMessage("foreign-operator", "'not' is written '!', with its condition in brackets");
constexpr Message<> kNoXor =
    defineMessage("no-xor", "there is no 'xor': for two conditions, write '(a) != (b)'");
constexpr Message<> kRoundBrackets = defineMessage("round-brackets", "only round brackets group");
constexpr Message<> kNoArrays =
    defineMessage("no-arrays", "there are no arrays: a register holds one number");
constexpr Message<> kNoStrings = defineMessage("text-in-register",
                                               "a register holds only a number, so no name ends in '$': a "
                                               "text can only be printed, as in 'print \"Anna\"'");
constexpr Message<> kTextAsValue =
    defineMessage("text-as-value", "a text is not a value: it can only be printed, by a 'print' of its own");
constexpr Message<> kLineNumberOnly = defineMessage("goto-line", "'goto' takes just the number of a line");
constexpr Message<1> kNoAbs = defineMessage(
    "no-functions", "there is no function {name}: for the size of x, write 'if x < 0' and then 'let x = -x'");
constexpr Message<1> kNoInt = defineMessage(
    "no-functions",
    "there is no function {name}: '%' drops fractions, so 'x % 1000000000' is the whole part of a smaller x");
constexpr Message<1> kNoRoot = defineMessage(
    "no-functions",
    "there is no function {name}: to come near the root r of x, repeat 'let r = (r + x / r) / 2'");

struct Respelling {
  std::string_view foreign;
  std::string_view own;
};

constexpr auto kOperators = std::to_array<Respelling>({
    {"and &", "&&"},
    {"or |", "||"},
    {"mod", "%"},
    {"<> >< =! =/= !==", "!="},
    {"=<", "<="},
    {"=>", ">="},
    {"=== equals is", "=="},
});

constexpr std::string_view kLinks = "and or && || & |";
constexpr std::string_view kRelations = "= == <> != < <= > >= =< =>";

bool endsValue(const habits::Word& word) {
  return (word.isValue() && !word.is("and or not mod div xor")) || word.is(")");
}

// Where the comparison that starts here ends.
size_t endOfComparison(const Draft& draft, size_t first) {
  return std::min(draft.find(kLinks, first), draft.find(")", first));
}

// `x = 1 or 2`, and `x > 1 and < 9`.
MaybeSlip halfComparison(const Draft& draft, size_t first, size_t link) {
  const size_t next = link + 1;
  const bool lacksRelation = draft[next].isNumber() && endOfComparison(draft, next) == next + 1;
  if (!lacksRelation && !draft[next].is(kRelations)) return std::nullopt;
  if (link < first + 3 || !draft[link - 2].is(kRelations) || !draft[link - 3].isName()) return std::nullopt;
  if (link > first + 3 && !draft[link - 4].is(kLinks) && !draft[link - 4].is("(")) return std::nullopt;
  const std::string whole =
      draft.text(link - 3, lacksRelation ? link - 1 : link - 2) + ' ' + draft.text(next);
  return draft.replace(next, next + 1, whole, kHalfComparison(draft.quoted(link)))
      .doubted(lacksRelation && !(draft[link - 2].is("= ==") && draft[link].is("or || |")));
}

Slip power(const Draft& draft, size_t sign) {
  size_t first = sign - 1;
  while (draft[sign - 1].is(")") && first > 0 && draft.closerOf(first) != sign - 1) --first;
  const int count = draft[sign + 1].spelling == "2" ? 2 : draft[sign + 1].spelling == "3" ? 3 : 0;
  if (count == 0 || first == 0 || draft[sign + 2].is("^ **"))
    return draft.blame(sign, sign + 1, habits::kNoPower);
  const std::string base = draft.text(first, sign);
  std::string product = base + " * " + base + (count == 3 ? " * " + base : "");
  if (draft[first - 1].is("/ % mod !")) product = '(' + product + ')';
  return draft.replace(first, sign + 2, product, habits::kNoPower);
}

MaybeSlip infix(const Draft& draft, size_t first, size_t position) {
  const habits::Word& word = draft[position];
  if (word.is("="))
    return draft.replace(position, position + 1, "==", kAssignInCondition).doubted(!draft[0].is("if"));
  if (auto slip = word.is(kLinks) ? halfComparison(draft, first, position) : std::nullopt) return slip;
  if (word.is("not") || (word.is("is") && draft[position + 1].is("not"))) {
    const size_t end = position + (draft[position + 1].is("not = == equals") ? 2 : 1);
    if (!draft[end].is(kRelations))
      return draft.replace(position, end,
                           "!=", habits::kForeignSign(quote(draft.text(position, end)), "'!='"));
  }
  if (word.is(":") && !draft[position + 1].isEnd())
    return draft.replace(position, position + 1, "/", habits::kForeignSign("':'", "'/'")).doubted();
  for (const auto& [foreign, own] : kOperators) {
    if (word.is(foreign) && position + 1 < draft.size())
      return draft.replace(position, position + 1, own,
                           habits::kForeignSign(draft.quoted(position), quote(own)));
  }
  if (word.is("^ **")) return power(draft, position);
  if (word.is("\\ div")) return draft.blame(position, position + 1, kNoWholeDivision);
  if (word.is("xor")) return draft.blame(position, position + 1, kNoXor);
  const bool multiplies = word.is("(")
                              ? !draft[position - 1].isName()
                              : word.isName() && !draft[position - 1].isName() && draft.touches(position);
  if (multiplies || (word.isNumber() && draft[position - 1].is(")")))
    return habits::describeProduct(draft, position);
  return std::nullopt;
}

}  // namespace

MaybeSlip LineMender::operand(const Draft& draft, size_t position) const {
  const habits::Word& word = draft[position];
  const size_t next = position + 1;
  if (word.isText())
    return draft.size() > 2 ? std::optional(draft.blame(position, next, kTextAsValue)) : std::nullopt;
  if (word.isNumber()) return habits::findNumberSlip(draft, position);
  if (word.is("[ {")) {
    const size_t close = draft.find(word.is("[") ? "]" : "}", next);
    if (close < draft.size())
      return draft.replace(position, close + 1, '(' + draft.text(next, close) + ')', kRoundBrackets);
  }
  if (!word.isName()) return std::nullopt;
  const bool isRegister = around_.isRegister(word.spelling);
  if (draft[next].is("$")) return draft.blame(position, next + 1, kNoStrings);
  if (word.is("not") && !isRegister && next < draft.size()) {
    const size_t end = endOfComparison(draft, next);
    const bool isOneOperand = end == next + 1 || draft.closerOf(next) + 1 == end;
    return draft.replace(
        position, end, isOneOperand ? '!' + draft.text(next, end) : "!(" + draft.text(next, end) + ')', kNot);
  }
  if (word.is("true false") && !isRegister)
    return draft.replace(position, next, word.is("true") ? "1" : "0",
                         habits::kNoTruths(draft.quoted(position)));
  if (draft[next].is("[") || (draft[next].is("(") && position == 1 && draft[0].is("let read")))
    return draft.blame(position, next + 1, kNoArrays);
  if (!draft[next].is("(") && !(word.is("rnd random") && !isRegister)) return std::nullopt;
  // One operand in the brackets is more likely an index than a factor.
  if (isRegister)
    return draft.closerOf(next) <= next + 2 ? draft.blame(position, next + 1, kNoArrays)
                                            : draft.replace(next, next, "*", habits::kNeedsTimes).doubted();
  const Message<1>& message = word.is("abs")                         ? kNoAbs
                              : word.is("int fix floor trunc round") ? kNoInt
                              : word.is("sqr sqrt")                  ? kNoRoot
                                                                     : habits::kNoFunction;
  return draft.blame(position, next, message(draft.quoted(position)));
}

MaybeSlip LineMender::expression(const Draft& draft, size_t first) const {
  if (draft[0].is("goto") && draft.size() == 3 && draft[1].is("line to") && draft[2].isNumber())
    return draft.replace(1, 2, "", kLineNumberOnly);
  for (size_t position = first; position < draft.size(); ++position) {
    const bool followsValue = position > first && endsValue(draft[position - 1]);
    if (auto slip = followsValue ? infix(draft, first, position) : operand(draft, position)) return slip;
  }
  return std::nullopt;
}

}  // namespace whilec::lang::basic
