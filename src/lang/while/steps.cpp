// Lists a While program as steps, for the warnings that all languages share.
#include "lang/flow/flow.h"
#include "lang/while/while.h"

namespace whilec::lang::whilelang {

void warnOfFlow(const Program& program, const Source& source, Diagnostics& diagnostics) {
  using Kind = flow::Step::Kind;
  flow::Flow flow(program.expressions, program.names.size(),
                  [](const syntax::Node& literal) { return static_cast<double>(literal.value); });
  flow.isUnsigned = true;
  flow.steps.reserve(program.statements.size());
  for (const Statement& statement : program.statements) {
    switch (statement.action) {
      case Action::Skip: break;
      case Action::Assign:
        flow.add({.kind = Kind::Assign, .target = statement.target, .value = statement.value});
        break;
      case Action::Read: flow.add({.kind = Kind::Read, .target = statement.target}); break;
      case Action::Write: flow.add({.kind = Kind::Print, .value = statement.value}); break;
      case Action::While: flow.openLoop(statement.value); break;
      case Action::If: flow.openChoice(statement.value); break;
      case Action::ElseIf:
      case Action::Else: flow.nextArm(statement.value); break;
      case Action::Done:
      case Action::EndIf:
      case Action::End: flow.close(); break;
    }
  }
  flow::warn(flow, source, diagnostics);
}

}  // namespace whilec::lang::whilelang
