// Finds what is legal in BASIC-lite but seldom meant.
#include <fmt/format.h>

#include <cmath>

#include "lang/basic/basic.h"
#include "lang/flow/flow.h"
#include "lang/warning_messages.h"
#include "syntax/messages.h"

namespace whilec::lang::basic {
namespace {

constexpr Message<> kFractionalDivisor = defineWarning(
    "division-by-zero",
    "'%' drops the fraction of its divisor, which leaves 0: the program will stop with an error here");
constexpr Message<2> kLostFraction =
    defineWarning("lost-fraction", "'%' drops the fraction, so {number} counts as {whole}");
constexpr Message<2> kChained = defineWarning(
    "chained-comparison",
    "comparisons cannot be chained: {first} gives 1 or 0, and it is this that is compared with {last}");
constexpr Message<2> kBareAlternative =
    defineWarning("constant-comparison",
                  "{number} is not compared with anything: each side of {link} needs a whole comparison");
constexpr Message<> kIfAtEnd = defineWarning(
    "if-at-end", "this 'if' does nothing: it decides whether the next line runs, and there is none");
constexpr Message<> kOnlyUnderElse =
    defineWarning("unreachable", "this line can never run, but it could with '--basic-if else'");
constexpr Message<> kWhatElseDoes = defineMessage(
    "two-armed-if", "with that option, an 'if' that holds runs the next line and then skips one");

// The size of a number that stands alone but for brackets and signs.
std::optional<double> plainMagnitude(const Program& program, Expression expression) {
  for (;; expression = syntax::Expressions::right(expression)) {
    const syntax::Node& node = program.expressions[expression];
    if (node.form == Form::Number) return program.numbers[node.value];
    if (node.form != Form::Brackets && node.form != Form::Negate && node.form != Form::Plus)
      return std::nullopt;
  }
}

class OperatorChecker {
 public:
  OperatorChecker(const Program& program, const Source& source, Diagnostics& diagnostics)
      : program_(program), nodes_(program.expressions), source_(source), diagnostics_(diagnostics) {}

  void run() {
    for (const Expression expression : nodes_.keys()) {
      const Form form = nodes_[expression].form;
      if (isDivision(form)) checkDivisor(form, nodes_.right(expression));
      if (isComparison(form)) checkComparison(expression);
      if (isLogical(form)) checkAlternative(expression);
    }
  }

 private:
  std::string_view textOf(Expression expression) const { return nodes_[expression].span.in(source_); }
  static bool isEquality(Form form) { return form == Form::Equal || form == Form::NotEqual; }

  void checkDivisor(Form form, Expression divisor) {
    const double size = plainMagnitude(program_, divisor).value_or(1);
    if (size == 0) {
      diagnostics_.warning(nodes_[divisor].span, kZeroDivisor);
    } else if (form == Form::Remainder && size != std::trunc(size)) {
      diagnostics_.warning(nodes_[divisor].span,
                           size < 1
                               ? Text(kFractionalDivisor)
                               : kLostFraction(fmt::format("{}", size), fmt::format("{}", std::trunc(size))));
    }
  }

  void checkComparison(Expression comparison) {
    const Form form = nodes_[comparison].form;
    const Expression left = nodes_.left(comparison);
    const Expression right = nodes_.right(comparison);
    const double limit = nodes_[right].form == Form::Number ? program_.numbers[nodes_[right].value] : NAN;
    if (isComparison(nodes_[left].form)) {
      // `a < b == c < d` and `a == b == 0` do mean to compare truths.
      if (isEquality(form) && (!isEquality(nodes_[left].form) || limit == 0)) return;
      const std::string repeated = fmt::format(" && {}", textOf(nodes_.right(left)));
      diagnostics_.warning(nodes_[comparison].span, kChained(quote(textOf(left)), quote(textOf(right))))
          .mend(nodes_[left].span.after(), repeated, syntax::kAddHere(quote(repeated.substr(1))));
    } else if (nodes_[left].form == Form::Remainder && !std::isnan(limit)) {
      const double largest = std::trunc(plainMagnitude(program_, nodes_.right(left)).value_or(0)) - 1;
      const std::optional<bool> outcome =
          largest > 0 ? flow::outcomeWithin(form, -largest, largest, limit) : std::nullopt;
      if (outcome) diagnostics_.warning(nodes_[comparison].span, *outcome ? kAlwaysTrue : kAlwaysFalse);
    }
  }

  // `x == 1 || 2`
  void checkAlternative(Expression link) {
    const Expression number = nodes_.right(link);
    Expression test = nodes_.left(link);
    if (nodes_[test].form == nodes_[link].form) test = nodes_.right(test);
    if (nodes_[number].form != Form::Number || !isEquality(nodes_[test].form)) return;
    const std::string repeated =
        fmt::format("{} {} ", textOf(nodes_.left(test)), spellingOf(nodes_[test].form));
    diagnostics_
        .warning(nodes_[number].span,
                 kBareAlternative(quote(textOf(number)), quote(spellingOf(nodes_[link].form))))
        .mend(nodes_[number].span.before(), repeated,
              syntax::kWriteInstead(quote(repeated + std::string(textOf(number)))));
  }

  const Program& program_;
  const syntax::Expressions& nodes_;
  const Source& source_;
  Diagnostics& diagnostics_;
};

void warnOfRegisters(const Program& program, Diagnostics& diagnostics) {
  struct Usage {
    Span firstUse;
    Span firstLet;
    bool isRead = false;  // by the instruction `read`
  };
  Table<Name, Usage> usages(program.names.size());
  const auto keepFirst = [](Span& first, Span span) { first = first.length > 0 ? first : span; };
  for (const Line& line : program.lines) {
    for (const Expression target : line.targets) {
      const syntax::Node& node = program.expressions[target];
      usages[Name(node.value)].isRead |= line.action == Action::Read;
      if (line.action == Action::Let) keepFirst(usages[Name(node.value)].firstLet, node.span);
    }
    if (!line.value) continue;
    for (const Expression expression : program.expressions.nodesOf(line.value)) {
      const syntax::Node& node = program.expressions[expression];
      if (node.form == Form::Variable) keepFirst(usages[Name(node.value)].firstUse, node.span);
    }
  }
  for (const Name name : program.names.keys()) {
    const Usage& usage = usages[name];
    if (usage.firstLet.length > 0 && usage.firstUse.length == 0) {
      diagnostics.warning(usage.firstLet, kUnusedValue(quote(program.names[name])));
    } else if (usage.firstUse.length > 0 && usage.firstLet.length == 0 && !usage.isRead) {
      diagnostics.warning(usage.firstUse, kNeverAssigned(quote(program.names[name]), 0));
    }
  }
}

// Which lines can run, knowing only the conditions that are plain numbers.
class Reachability {
 public:
  Reachability(const Program& program, BasicIf meaning)
      : program_(program), meaning_(meaning), entered_(program.lines.size()), runs_(program.lines.size()) {
    enter(LineId(0));
    while (!waiting_.empty()) {
      const LineId line = waiting_.back();
      waiting_.pop_back();
      run(line, program.after(line));
    }
  }

  bool canRun(LineId line) const { return jumpsAnywhere_ || runs_[line]; }

 private:
  bool isEnd(LineId line) const { return line.number == program_.lines.size(); }

  void enter(LineId line) {
    if (isEnd(line) || entered_[line]) return;
    entered_[line] = true;
    waiting_.push_back(line);
  }

  void run(LineId current, LineId following) {
    runs_[current] = true;
    const Line& line = program_.lines[current];
    if (program_.isComputedGoto(line)) {
      jumpsAnywhere_ = true;
    } else if (line.action == Action::Goto) {
      enter(program_.targetOf(line));
    } else if (line.action != Action::If) {
      enter(following);
    } else {
      const std::optional<double> constant = plainMagnitude(program_, line.value);
      if (constant.value_or(0) == 0) enter(program_.after(current, 2));
      if (constant != 0.0) runFirstArm(program_.after(current));
    }
  }

  void runFirstArm(LineId arm) {
    if (meaning_ == BasicIf::Skip || isEnd(arm) || program_.lines[arm].action == Action::If)
      return enter(arm);
    run(arm, program_.after(arm, 2));
  }

  const Program& program_;
  BasicIf meaning_;
  Table<LineId, bool> entered_;  // other than as the first arm of a two-armed `if`
  Table<LineId, bool> runs_;
  std::vector<LineId> waiting_;
  bool jumpsAnywhere_ = false;
};

// A stretch of dead lines gets one warning, and one more where the other `if` would bring it to life.
void warnOfDeadLines(const Program& program, BasicIf meaning, Diagnostics& diagnostics) {
  enum class Life : uint8_t { Runs, Dead, RunsUnderElse };
  const Reachability reachability(program, meaning);
  std::optional<Reachability> underElse;
  Life before = Life::Runs;
  for (const LineId line : program.lines.keys()) {
    Life life = Life::Runs;
    if (!reachability.canRun(line)) {
      if (!underElse) underElse.emplace(program, BasicIf::Else);
      life = underElse->canRun(line) ? Life::RunsUnderElse : Life::Dead;
    }
    const Span span = program.lines[line].span;
    if (life == Life::Dead && before == Life::Runs) diagnostics.warning(span, kUnreachable);
    if (life == Life::RunsUnderElse && before != life) {
      diagnostics.warning(span, kOnlyUnderElse).note({}, kWhatElseDoes);
    }
    before = life;
  }
}

// The first arm of a two-armed `if` is followed by a jump over the other arm.
flow::Flow flowOf(const Program& program, BasicIf meaning) {
  using Kind = flow::Step::Kind;
  flow::Flow flow(program.expressions, program.names.size(),
                  [&program](const syntax::Node& number) { return program.numbers[number.value]; });
  flow.steps.reserve(program.lines.size());
  Table<LineId, uint32_t> starts(program.lines.size() + 1);
  Table<LineId, bool> isFirstArm(program.lines.size() + 1);
  for (const LineId current : program.lines.keys()) {
    isFirstArm[program.after(current)] =
        meaning == BasicIf::Else && program.lines[current].action == Action::If;
  }
  for (const LineId current : program.lines.keys()) {
    const Line& line = program.lines[current];
    starts[current] = flow.size();
    if (line.action == Action::If) {
      flow.add({.kind = Kind::Test, .value = line.value, .jump = program.after(current, 2).number});
    } else if (line.action == Action::Goto) {
      // A first arm that is jumped to goes on in another way than the steps show.
      const bool isPlain = !program.isComputedGoto(line) && !isFirstArm[program.targetOf(line)];
      flow.add(isPlain ? flow::Step{.kind = Kind::Jump, .jump = program.targetOf(line).number}
                       : flow::Step{.kind = Kind::JumpAnywhere, .value = line.value});
    } else {
      if (line.action == Action::Print || line.action == Action::PrintText)
        flow.add({.kind = Kind::Print, .value = line.value});
      Expression value = line.value;
      for (const Expression target : line.targets) {
        flow.add({.kind = line.action == Action::Let ? Kind::Assign : Kind::Read,
                  .target = target,
                  .value = value});
        // Each further target gets a copy, so that a long value is listed once.
        if (value && !isLeaf(program.expressions[value].form)) value = target;
      }
      if (isFirstArm[current]) flow.add({.kind = Kind::Jump, .jump = program.after(current, 2).number});
    }
  }
  starts[LineId(program.lines.size())] = flow.size();
  for (flow::Step& step : flow.steps) step.jump = starts[LineId(step.jump)];
  return flow;
}

}  // namespace

void warn(const Program& program, const Source& source, const Options& options, Diagnostics& diagnostics) {
  OperatorChecker(program, source, diagnostics).run();
  flow::warn(flowOf(program, options.basicIf), source, diagnostics);
  if (!program.lines.empty() && program.lines.end()[-1].action == Action::If) {
    diagnostics.warning(
        program.lines.end()[-1].span.through(program.expressions[program.lines.end()[-1].value].span),
        kIfAtEnd);
  }
  warnOfRegisters(program, diagnostics);
  warnOfDeadLines(program, options.basicIf, diagnostics);
}

}  // namespace whilec::lang::basic
