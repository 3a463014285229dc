#include "grade/triage/grouping.h"

#include "support/mends.h"

namespace whilec::grade {

namespace {

constexpr Message<1> kRightWithBrackets =
    defineMessage("grade-hint", "With brackets, as in '{expression}', all is well.");

}  // namespace

std::optional<Text> hintOnGrouping(const Program& program,
                                   const std::function<bool(const Program&)>& passes) {
  int triesLeft = 4;  // A shrunk program that shows such a fault has one or two places to try.
  const trial::WhileAnalysis analysis(program, kFewSteps);
  if (analysis.fault != Fault::None) return {};
  const syntax::Expressions& nodes = analysis.tree->nodes;
  for (const syntax::Expression outer : nodes.keys()) {
    if (!isInfix(nodes[outer].form)) continue;
    for (const syntax::Expression inner : {nodes.left(outer), syntax::Expressions::right(outer)}) {
      if (!isInfix(nodes[inner].form) || nodes[inner].form >= syntax::Form::Element) continue;
      if (triesLeft-- == 0) return {};
      const Span span = nodes[inner].span;
      const std::array brackets{Edit{span, '(' + std::string(span.in(analysis.source)) + ')'}};
      Program bracketed = program;
      bracketed.text = applyEdits(program.text, brackets);
      if (!passes(bracketed)) continue;
      const Span whole = nodes[outer].span;
      return kRightWithBrackets(applyEdits(whole.in(analysis.source), brackets, whole.offset));
    }
  }
  return {};
}

}  // namespace whilec::grade
