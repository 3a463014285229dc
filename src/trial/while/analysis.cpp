#include "trial/while/analysis.h"

#include <tuple>
#include <utility>

#include "trial/while/text.h"

namespace whilec::trial {
namespace {

// A parser that has passed over a lexical error does not report it, so that stage is asked by itself.
std::pair<Fault, Diagnostic> firstFault(const syntax::Syntax& syntax, const Dialect& dialect) {
  if (syntax.errors.empty()) return {Fault::None, {}};
  const syntax::Error& first = syntax.errors.front();
  if (!first.isSyntactic()) return {Fault::Semantic, first.diagnostic};
  const syntax::Syntax lexed = lang::read(syntax.source, {.dialect = &dialect}, lang::Stage::Lex);
  if (lexed.errors.empty()) return {Fault::Syntax, first.diagnostic};
  return {Fault::Lexical, lexed.errors.front().diagnostic};
}

}  // namespace

WhileAnalysis::WhileAnalysis(const Program& program, size_t mostSteps)
    : source("program", program.text), tree(lang::read(source, {.dialect = program.dialect})) {
  std::tie(fault, error) = firstFault(*tree, *program.dialect);
  if (fault == Fault::None) expected = traceWhile(*tree, *program.dialect, program.input, mostSteps, trace);
  if (fault < Fault::Semantic) tree.reset();
}

Fault faultOf(const Program& program) {
  const Source source("program", program.text);
  return firstFault(lang::read(source, {.dialect = program.dialect}), *program.dialect).first;
}

std::string_view firstNonToken(std::string_view text, const Dialect& dialect) {
  for (std::string_view piece : splitPieces(text, dialect)) {
    if (faultOf({.dialect = &dialect, .text = std::string(piece)}) == Fault::Lexical) return piece;
  }
  return {};
}

}  // namespace whilec::trial
