// Finds what is legal in BASIC-lite but seldom meant.
#include <fmt/format.h>

#include "lang/basic/basic.h"

namespace whilec::lang::basic {
namespace {

// The size of a number that stands alone but for brackets and signs.
std::optional<double> plainMagnitude(const Program& program, Expression expression) {
  for (;; expression = syntax::Expressions::right(expression)) {
    const syntax::Node& node = program.expressions[expression];
    if (node.form == Form::Number) return program.numbers[node.value];
    if (node.form != Form::Brackets && node.form != Form::Negate && node.form != Form::Plus)
      return std::nullopt;
  }
}

void warnOfDivisors(const Program& program, Diagnostics& diagnostics) {
  for (const Expression expression : program.expressions.keys()) {
    const Form form = program.expressions[expression].form;
    if (!isDivision(form)) continue;
    const Expression divisor = syntax::Expressions::right(expression);
    const double size = plainMagnitude(program, divisor).value_or(1);
    if (form == Form::Divide ? size != 0 : size >= 1) continue;
    Diagnostic& warning = diagnostics.warning(program.expressions[divisor].span,
                                              "division by zero: the program will stop with an error here");
    if (size != 0) warning.note({}, "'%' drops the fraction of its divisor");
  }
}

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
      diagnostics.warning(usage.firstLet,
                          fmt::format("{} is given a value that is never used", quote(program.names[name])));
    } else if (usage.firstUse.length > 0 && usage.firstLet.length == 0 && !usage.isRead) {
      diagnostics.warning(usage.firstUse, fmt::format("{} is never given a value, so it is always 0",
                                                      quote(program.names[name])));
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
    if (life == Life::Dead && before == Life::Runs) diagnostics.warning(span, "this line can never run");
    if (life == Life::RunsUnderElse && before != life) {
      diagnostics.warning(span, "this line can never run, but it could with '--basic-if else'")
          .note({}, "with that option, an 'if' that holds runs the next line and then skips one");
    }
    before = life;
  }
}

}  // namespace

void warn(const Program& program, const Options& options, Diagnostics& diagnostics) {
  warnOfDivisors(program, diagnostics);
  warnOfRegisters(program, diagnostics);
  warnOfDeadLines(program, options.basicIf, diagnostics);
}

}  // namespace whilec::lang::basic
