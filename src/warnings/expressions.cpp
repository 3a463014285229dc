// Finds comparisons whose outcome is fixed, and conditions that are read in another way than they look.
// The same walk works out the constants.
#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <utility>

#include "warnings/bounds.h"
#include "warnings/review.h"

namespace whilec::warnings {
namespace {

constexpr Message<> kAlwaysTrue = defineWarning("constant-comparison", "this comparison is always true");
constexpr Message<> kAlwaysFalse = defineWarning("constant-comparison", "this comparison is always false");
constexpr Message<> kNeverNegative = defineMessage(
    "never-negative", "While's numbers are never below 0: a subtraction wraps round to a very large number");
constexpr Message<> kCompareOperands = defineMessage("compare-operands", "compare the two values themselves");
constexpr Message<1> kLargestRemainder =
    defineMessage("largest-remainder", "this remainder is at most {value}");
constexpr Message<1> kOneAlwaysHolds =
    defineWarning("constant-comparison",
                  "whatever {name} is, one of these two tests holds, so together they are always true");
constexpr Message<1> kNeverBoth =
    defineWarning("constant-comparison",
                  "no value of {name} passes both of these tests, so together they are always false");
constexpr Message<2> kBareAlternative =
    defineWarning("constant-comparison",
                  "{number} is not compared with anything: each side of {link} needs a whole comparison");
constexpr Message<2> kChained = defineWarning(
    "chained-comparison",
    "comparisons cannot be chained: {first} gives 1 or 0, and it is this that is compared with {last}");
constexpr Message<3> kAndOrMix = defineWarning(
    "and-or-mix", "{conjunction} does not bind tighter than {disjunction}, so this means {grouped}");
constexpr Message<1> kNoPriority = defineWarning(
    "and-or-mix", "AND and OR have no priority and group from the left, so this means {grouped}");
constexpr Message<> kAndFirst = defineMessage("and-first", "if 'and' is to come first, add brackets");
constexpr Message<1> kAddHere = defineMessage("add-here", "add {text} here");
constexpr Message<1> kWriteInstead = defineMessage("write-instead", "write {text} instead");

constexpr bool isEquality(Form form) { return form == Form::Equal || form == Form::NotEqual; }

class ExpressionChecker {
 public:
  explicit ExpressionChecker(Review& review)
      : review_(review), syntax_(review.syntax), nodes_(syntax_.nodes) {}

  void run() {
    for (const Expression expression : nodes_.keys()) {
      const Form form = nodes_[expression].form;
      if (!isInfix(form)) continue;
      if (isArithmetic(form)) review_.constants.visit(expression);
      if (form > Form::GreaterEqual) continue;
      if (isLogical(form)) checkLink(expression);
      // One slip is enough for an expression and all that holds it.
      const Span span = nodes_[expression].span;
      if (warned_ >= span.offset && warned_ < span.end()) continue;
      if (form == Form::And) checkMixing(expression);
      if (isComparison(form)) checkComparison(expression);
    }
  }

 private:
  Diagnostic& warn(Expression expression, Text text) {
    warned_ = nodes_[expression].span.offset;
    return review_.warn(expression, std::move(text));
  }

  void checkComparison(Expression comparison) {
    const Form form = nodes_[comparison].form;
    const syntax::Node& left = nodes_[nodes_.left(comparison)];
    const syntax::Node& right = nodes_[nodes_.right(comparison)];
    if (isComparison(left.form) && syntax_.language == syntax::Language::Basic) return checkChain(comparison);
    if (left.form != Form::Variable || right.form != Form::Variable) return checkRange(comparison);
    // A real that differs from itself is no number.
    if (left.value == right.value && left.type != Type::Real)
      warn(comparison, holds(form, 0, 0) ? kAlwaysTrue : kAlwaysFalse);
  }

  void checkChain(Expression comparison) {
    const Expression left = nodes_.left(comparison);
    const Expression right = nodes_.right(comparison);
    // `a < b == c < d` and `a == b == 0` do mean to compare truths.
    if (isEquality(nodes_[comparison].form) &&
        (!isEquality(nodes_[left].form) || review_.constants.valueOf(right) == 0))
      return;
    const std::string repeated = fmt::format(" && {}", syntax_.textOf(nodes_.right(left)));
    warn(comparison, kChained(review_.quoted(left), review_.quoted(right)))
        .mend(nodes_[left].span.after(), repeated, kAddHere(quote(repeated.substr(1))));
  }

  ValueRange rangeAt(Expression value) const {
    const Type type = nodes_[value].type;
    const ValueRange whole = rangeOf(type);
    // Pseudo keeps the fraction of a real remainder.
    if (nodes_[value].form != Form::Remainder ||
        (type == Type::Real && syntax_.language == syntax::Language::Pseudo))
      return whole;
    if (nodes_[nodes_.left(value)].type == Type::String) return {0, 1};
    const double largest = std::trunc(std::abs(review_.constants.valueOf(nodes_.right(value)))) - 1;
    return largest > 0 ? ValueRange{std::max(whole.lowest, -largest), largest} : whole;
  }

  // Two constants are compared on purpose, if at all.
  void checkRange(Expression comparison) {
    const Form form = nodes_[comparison].form;
    const Expression left = nodes_.left(comparison);
    const Expression right = nodes_.right(comparison);
    const double first = review_.constants.valueOf(left);
    const double second = review_.constants.valueOf(right);
    if (std::isnan(first) == std::isnan(second)) return;
    const bool isMirrored = std::isnan(second);
    const double limit = isMirrored ? first : second;
    const Expression subject = nodes_.insideBrackets(isMirrored ? right : left);
    const auto outcomeAt = [&](double value) {
      return isMirrored ? holds(form, limit, value) : holds(form, value, limit);
    };
    const auto [lowest, highest] = rangeAt(subject);
    const double nearest =
        std::clamp(isWhole(nodes_[subject].type) ? std::trunc(limit) : limit, lowest, highest);
    const bool outcome = outcomeAt(nearest);
    if (outcomeAt(lowest) != outcome || outcomeAt(highest) != outcome) return;

    Diagnostic& warning = warn(comparison, outcome ? kAlwaysTrue : kAlwaysFalse);
    if (nodes_[subject].type != Type::Natural) return;
    if (limit == 0) warning.note({}, kNeverNegative);
    if (limit != 0 && highest < UINT32_MAX)
      warning.note({}, kLargestRemainder(static_cast<uint32_t>(highest)));
    if (limit == 0 && !isMirrored && nodes_[left].form == Form::Subtract) {
      warning.mend(nodes_[comparison].span,
                   fmt::format("{} {} {}", syntax_.textOf(nodes_.left(left)), syntax_.spellings.of(form),
                               syntax_.textOf(nodes_.right(left))),
                   kCompareOperands);
    }
  }

  // Without brackets, an `or` stands below an `and` only where both have one level. The other order means
  // what it would in C.
  void checkMixing(Expression link) {
    const Expression left = nodes_.left(link);
    if (nodes_[left].form != Form::Or) return;
    const std::string grouped =
        quote(fmt::format("({}) {} {}", syntax_.textOf(left), syntax_.spellings.of(Form::And),
                          syntax_.textOf(nodes_.right(link))));
    if (syntax_.language == syntax::Language::Pseudo) {
      // A quotation that is cut short might not show the grouping.
      warn(link, kNoPriority(grouped.ends_with("...'") ? "'(... OR ...) AND ...'" : grouped));
      return;
    }
    warn(link, kAndOrMix("'and'", "'or'", grouped))
        .mend({{nodes_[nodes_.right(left)].span.before(), "("}, {nodes_[link].span.after(), ")"}}, kAndFirst);
  }

  // Looks at the two tests on either side of an `and` or `or`.
  void checkLink(Expression link) {
    const Form form = nodes_[link].form;
    const Expression second = nodes_.right(link);
    Expression first = nodes_.left(link);
    if (nodes_[first].form == form) first = nodes_.right(first);
    if (nodes_[second].form != Form::Number) return checkPair(first, second, form == Form::Or);
    if (!isEquality(nodes_[first].form)) return;
    // `x == 1 || 2`
    const std::string repeated =
        fmt::format("{} {} ", syntax_.textOf(nodes_.left(first)), syntax_.spellings.of(nodes_[first].form));
    Diagnostic& warning =
        review_.warn(second, kBareAlternative(review_.quoted(second), quote(syntax_.spellings.of(form))));
    // `x != 1 || 2` means neither, so the link must change too.
    const bool isNeither = form == Form::Or && nodes_[first].form == Form::NotEqual;
    const uint32_t start = isNeither ? nodes_[nodes_.left(link)].span.end() : nodes_[second].span.offset;
    const std::string joint = isNeither ? fmt::format("{} ", syntax_.spellings.of(Form::And)) : "";
    warning.mend({start, nodes_[second].span.offset - start}, (isNeither ? " " : "") + joint + repeated,
                 kWriteInstead(quote(joint + repeated + std::string(syntax_.textOf(second)))));
  }

  // `x != 1 or x != 2`
  void checkPair(Expression left, Expression right, bool isOr) {
    const std::optional<Bound> first = boundOf(syntax_, review_.constants, left);
    if (!first || first->modulus > 0) return;
    const std::optional<Bound> second = boundOf(syntax_, review_.constants, right);
    if (!second || second->modulus > 0 || !first->sharesSubjectWith(*second)) return;
    // The two limits part the numbers into five stretches, and one value speaks for each.
    for (const double value :
         {-HUGE_VAL, first->limit, (first->limit + second->limit) / 2, second->limit, HUGE_VAL}) {
      if (first->admits(value) != isOr && second->admits(value) != isOr) return;
    }
    review_.diagnostics.warning(nodes_[left].span.through(nodes_[right].span),
                                (isOr ? kOneAlwaysHolds : kNeverBoth)(review_.quoted(first->variable)));
  }

  Review& review_;
  const Syntax& syntax_;
  const syntax::Expressions& nodes_;
  uint32_t warned_ = kNoOffset;  // where the last expression with a warning begins
};

}  // namespace

void warnOfExpressions(Review& review) { ExpressionChecker(review).run(); }

}  // namespace whilec::warnings
