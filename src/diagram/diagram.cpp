#include "diagram/diagram.h"

#include "diagram/flowchart.h"
#include "diagram/structogram.h"

namespace whilec::diagram {
namespace {

using syntax::Action;
using syntax::StatementId;

constexpr Message<2> kTooLarge =
    defineMessage("diagram-too-large",
                  "this program is too large to draw: it has {count} statements, and the limit is {limit}");
constexpr Message<> kHasGoto =
    defineMessage("structogram-of-jumps", "a structogram cannot show a 'goto': draw a flowchart instead");
constexpr Message<> kSkipsIf = defineMessage(
    "structogram-of-jumps",
    "a structogram cannot show an 'if' that the 'if' before it can skip: draw a flowchart instead");

bool checkSize(const syntax::Syntax& syntax, Diagnostics& diagnostics) {
  uint32_t count = 0;
  Span firstTooMany;
  for (const syntax::Statement& statement : syntax.statements) {
    const bool isMereWord =
        statement.action == Action::Program || (closesBlock(statement.action) && !statement.value);
    if (!isMereWord && count++ == kMostStatements) firstTooMany = statement.span;
  }
  if (count > kMostStatements) diagnostics.error(firstTooMany, kTooLarge(count, kMostStatements));
  return count <= kMostStatements;
}

// Skipping an `if` is a jump into its first arm.
bool checkNoJumps(const syntax::Syntax& syntax, Diagnostics& diagnostics) {
  uint32_t afterArms = 0;
  for (const StatementId id : syntax.statements.keys()) {
    const syntax::Statement& statement = syntax.statements[id];
    if (statement.action == Action::Goto || (statement.action == Action::Guard && id.number < afterArms)) {
      diagnostics.error(statement.span, statement.action == Action::Goto ? kHasGoto : kSkipsIf);
      return false;
    }
    if (statement.action == Action::Guard) afterArms = id.number + 1 + armsOfGuard(syntax);
  }
  return true;
}

}  // namespace

std::optional<std::string> drawFlowchart(const syntax::Syntax& syntax, Locale locale,
                                         Diagnostics& diagnostics) {
  if (!checkSize(syntax, diagnostics)) return std::nullopt;
  const Lettering lettering(syntax, locale);
  return printSvg(layOutFlowchart(chartOf(syntax, lettering), lettering), syntax.source);
}

std::optional<std::string> drawStructogram(const syntax::Syntax& syntax, Locale locale,
                                           Diagnostics& diagnostics) {
  if (!checkSize(syntax, diagnostics) || !checkNoJumps(syntax, diagnostics)) return std::nullopt;
  return printSvg(layOutStructogram(syntax, Lettering(syntax, locale)), syntax.source);
}

}  // namespace whilec::diagram
