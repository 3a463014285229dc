#include "warnings/averages.h"

namespace whilec::warnings {
namespace {

class AverageFinder {
 public:
  AverageFinder(Review& review, uint32_t step)
      : review_(review), survey_(review.survey), nodes_(review.syntax.nodes), here_(step) {}

  bool run() {
    const FlowStep& step = survey_[here_];
    const Expression total = nodes_.left(step.value);
    const Expression count = nodes_.right(step.value);
    const bool isMean = nodes_[total].form == Form::Variable ? isTotalOf(survey_.symbolAt(total), count)
                                                             : hasTerms(total, count);
    return isMean && (!step.target || isFinalResult(step.variable)) && !takesRemainder(total);
  }

 private:
  // A sum of just so many variables.
  bool hasTerms(Expression sum, Expression count) {
    int terms = 0;
    for (const Expression node : nodes_.nodesOf(sum)) {
      if (!survey_.afford() || (nodes_[node].form != Form::Variable && nodes_[node].form != Form::Add))
        return false;
      terms += nodes_[node].form == Form::Variable;
    }
    return terms > 1 && terms == review_.constants.valueOf(count);
  }

  // The last step before this one that sets the variable adds up the terms, at once or in a loop.
  bool isTotalOf(SymbolId total, Expression count) {
    uint32_t write = here_;
    do {
      if (write-- == 0 || !survey_.afford()) return false;
    } while (!survey_.writes(write, total));
    const FlowStep& step = survey_[write];
    if (!survey_.isSum(step)) return step.value && hasTerms(step.value, count);
    if (nodes_[step.value].form != Form::Add || survey_.directionOf(step) != 0) return false;
    for (uint32_t last = write; last < here_ && survey_.afford(); ++last) {
      if (survey_[last].kind == StepKind::Jump && survey_[last].jump < write)
        return countsRounds(count, {survey_[last].jump, last});
    }
    return false;
  }

  // The loop counts the variable, or its test has that variable or number.
  bool countsRounds(Expression count, LoopSteps loop) {
    for (const Expression node : nodes_.nodesOf(count)) {
      if (nodes_[node].form != Form::Variable) continue;
      for (uint32_t step = loop.first; step < loop.last && survey_.afford(); ++step) {
        if (survey_.writes(step, survey_.symbolAt(node))) return survey_.directionOf(survey_[step]) > 0;
      }
      return survey_.surelyUses(survey_.symbolAt(node), loop.first, loop.first + 1);
    }
    const Expression test = survey_[loop.first].value;
    return review_.constants.valueOf(nodes_.right(test)) == review_.constants.valueOf(count);
  }

  // It is worked out once, and printed, and nothing else is worked out from it.
  bool isFinalResult(SymbolId variable) {
    bool isPrinted = false;
    for (uint32_t step = 0; step < survey_.size() && survey_.afford(); ++step) {
      if (step == here_ || !survey_.mayUse(variable, step, step + 1)) continue;
      if (survey_[step].kind == StepKind::Assign) return false;
      isPrinted |= survey_[step].kind == StepKind::Evaluate;
    }
    return isPrinted && !isInLoop();
  }

  bool isInLoop() {
    for (uint32_t step = here_; step < survey_.size(); ++step) {
      if (!survey_.afford() || (survey_[step].kind == StepKind::Jump && survey_[step].jump < here_))
        return true;
    }
    return false;
  }

  // Whoever takes the remainder too knows what the division does.
  bool takesRemainder(Expression total) {
    for (const Expression node : nodes_.keys()) {
      if (!survey_.afford()) return true;
      if (nodes_[node].form == Form::Remainder &&
          review_.syntax.textOf(nodes_.left(node)) == review_.syntax.textOf(total))
        return true;
    }
    return false;
  }

  Review& review_;
  Survey& survey_;
  const syntax::Expressions& nodes_;
  uint32_t here_;
};

}  // namespace

bool isPrintedAverage(Review& review, uint32_t step) {
  return review.syntax.nodes[review.survey[step].value].form == Form::Divide &&
         AverageFinder(review, step).run();
}

}  // namespace whilec::warnings
