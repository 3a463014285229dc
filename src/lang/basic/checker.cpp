// Checks what no single line can tell: that numbers are not repeated, and variables and targets exist.
#include <fmt/format.h>

#include "lang/basic/basic.h"
#include "lang/basic/line.h"

namespace whilec::lang::basic {
namespace {

using syntax::Name;

constexpr Message<1> kNumberTwice =
    defineMessage("repeated-line-number", "the line number {number} is used twice");
constexpr Message<> kIfAsArm = defineMessage(
    "if-as-first-arm", "with '--basic-if else', an 'if' cannot be the first arm of another 'if'");
constexpr Message<1> kUnknownVariable =
    defineMessage("unknown-register", "unknown variable {name}: no 'let' or 'read' gives it a value");
constexpr Message<1> kNoSuchLine = defineMessage("missing-line", "there is no line {number} to go to");

class Checker {
 public:
  explicit Checker(Syntax& syntax)
      : syntax_(syntax),
        nodes_(syntax.nodes),
        symbols_(syntax.names.size()),
        wasMissed_(syntax.names.size()) {}

  void run() {
    findVariables();
    for (const StatementId line : syntax_.statements.keys()) {
      if (line.number > 0) checkPair(StatementId(line.number - 1), line);
      for (const Expression node : syntax_.nodesOf(line)) checkNode(line, node);
      if (syntax_.statements[line].action == Action::Goto) checkGoto(line);
    }
  }

 private:
  // A variable exists if some line sets it. A broken line may have been meant to set any name in it.
  void findVariables() {
    Table<Name, Symbol> found(syntax_.names.size());
    for (const std::string_view standard : kStandardVariables)
      found[syntax_.names.find(standard)].type = Type::Real;
    for (const StatementId id : syntax_.statements.keys()) {
      const Statement& line = syntax_.statements[id];
      if (line.action != Action::Assign && line.action != Action::Read) continue;
      for (const Expression target : line.isBroken ? syntax_.nodesOf(id) : syntax_.targetsOf(line)) {
        Symbol& symbol = found[Name(nodes_[target].value)];
        if (!symbol.declaration)
          symbol = {.type = Type::Real, .declaration = id, .span = nodes_[target].span};
      }
    }
    for (const Name name : found.keys()) {
      found[name].name = name;
      if (found[name].type == Type::Real) symbols_[name] = syntax_.symbols.add(found[name]);
    }
  }

  void checkPair(StatementId before, StatementId line) {
    const int64_t number = syntax_.lineNumbers[line];
    if (number != 0 && number == syntax_.lineNumbers[before]) {
      syntax_.report(Cause::DeclaredTwice, line, numberOf(line), kNumberTwice(number));
    } else if (syntax_.basicIf == BasicIf::Else && syntax_.statements[before].action == Action::Guard &&
               syntax_.statements[line].action == Action::Guard && number != 0) {
      syntax_.report(Cause::Misuse, line, numberOf(line), kIfAsArm);
    }
  }

  void checkNode(StatementId line, Expression expression) {
    syntax::Node& node = nodes_[expression];
    if (node.form != Form::Text) node.type = Type::Real;
    if (node.form != Form::Name) return;
    const Name name(node.value);
    if (symbols_[name]) {
      node.form = Form::Variable;
      node.value = symbols_[name].number;
    } else if (!syntax_.statements[line].isBroken && !wasMissed_[name]) {
      wasMissed_[name] = true;
      syntax_.report(Cause::Undeclared, line, node.span, kUnknownVariable(quote(syntax_.names[name])),
                     expression);
    }
  }

  // Any target but a plain number is computed as the program runs.
  void checkGoto(StatementId id) {
    Statement& line = syntax_.statements[id];
    if (line.isBroken || nodes_[line.target].form != Form::Number) return;
    const double wanted = syntax_.numberOf(nodes_[line.target]);
    line.partner = syntax_.findLine(wanted);
    if (!line.partner)
      syntax_.report(Cause::MissingLine, id, nodes_[line.target].span, kNoSuchLine(fmt::format("{}", wanted)),
                     line.target);
  }

  Span numberOf(StatementId line) const {
    return spanOf(syntax_.source, syntax::firstWordOf(syntax_.textOf(line)));
  }

  Syntax& syntax_;
  syntax::Expressions& nodes_;
  Table<Name, SymbolId> symbols_;
  Table<Name, bool> wasMissed_;
};

}  // namespace

void check(Syntax& syntax, const Options& /*options*/) { Checker(syntax).run(); }

}  // namespace whilec::lang::basic
