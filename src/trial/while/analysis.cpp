#include "trial/while/analysis.h"

#include "lang/while/while.h"
#include "trial/while/text.h"

namespace whilec::trial {
namespace {

// Leaves the errors of the first stage that has any.
Fault findFault(const Source& source, const lang::Options& options, Diagnostics& diagnostics) {
  const lang::FrontEnd& front = lang::whilelang::frontEnd();
  front.lex(source, options, diagnostics);
  if (diagnostics.failed()) return Fault::Lexical;
  front.rules(source, options, diagnostics);
  if (diagnostics.failed()) return Fault::Syntax;
  front.check(source, options, diagnostics);
  return diagnostics.failed() ? Fault::Semantic : Fault::None;
}

}  // namespace

Analysis::Analysis(const Program& program, size_t mostSteps) : source("program", program.text) {
  const lang::Options options{.dialect = program.dialect};
  Diagnostics diagnostics;
  tree.emplace(lang::whilelang::analyse(source, options, diagnostics));
  if (!diagnostics.failed()) {
    expected = traceWhile(*tree, program.input, mostSteps, trace);
    return;
  }
  diagnostics.clear();
  fault = findFault(source, options, diagnostics);
  if (fault != Fault::Semantic) tree.reset();
  for (Diagnostic& diagnostic : diagnostics.sorted()) {
    if (diagnostic.severity != Severity::Error) continue;
    error = std::move(diagnostic);
    break;
  }
}

Fault faultOf(const Program& program) {
  Diagnostics diagnostics;
  return findFault(Source("program", program.text), {.dialect = program.dialect}, diagnostics);
}

std::string_view firstNonToken(std::string_view text, const Dialect& dialect) {
  for (std::string_view piece : splitPieces(text, dialect)) {
    if (faultOf({.dialect = &dialect, .text = std::string(piece)}) == Fault::Lexical) return piece;
  }
  return {};
}

}  // namespace whilec::trial
