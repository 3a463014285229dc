#include "catch.h"
#include "trial/while/analysis.h"
#include "trial/while/text.h"

namespace whilec::trial {
namespace {

using lang::whilelang::kDialects;

// The tree without its brackets, operands first.
std::string shapeOf(const Program& program) {
  const WhileAnalysis analysis(program, 0);
  std::string shape;
  if (!analysis.tree) return shape;
  for (const syntax::Node& node : analysis.tree->nodes) {
    if (node.form != syntax::Form::Brackets) shape += static_cast<char>(node.form);
  }
  return shape;
}

TEST_CASE("A random program has no bracket that its dialect can do without") {
  const Dialect& dialect = kDialects[GENERATE(0, 1, 2)];
  int tried = 0;
  for (uint64_t seed = 1; tried < 150; ++seed) {
    const Program program = generateWhile(seed, dialect, Style::Free);
    if (program.text.size() > 2000) continue;
    const WhileAnalysis analysis(program, 0);
    REQUIRE(analysis.fault == Fault::None);
    for (const syntax::Node& node : analysis.tree->nodes) {
      if (node.form != syntax::Form::Brackets) continue;
      Program bare = program;
      bare.text[node.span.offset] = bare.text[node.span.end() - 1] = ' ';
      INFO(node.span.in(analysis.source) << " with seed " << seed);
      CHECK(shapeOf(bare) != shapeOf(program));
      ++tried;
    }
  }
}

TEST_CASE("The layout gives each statement an indented line") {
  CHECK(
      layOut("program p natural a;begin if a<1 then read ( a ) ;else a:=(1);endif end", kDialects[0]) ==
      "program p\n  natural a;\nbegin\n  if a < 1 then\n    read(a);\n  else\n    a := (1);\n  endif\nend\n");
  CHECK(layOut("program p begin a:=1 # one\nb:=a<=2 end", kDialects[2]) ==
        "program p\nbegin\n  a := 1 # one\n  b := a <= 2\nend\n");
}

}  // namespace
}  // namespace whilec::trial
