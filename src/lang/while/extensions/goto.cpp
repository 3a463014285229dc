// The extension `goto`: labels, and jumps to them from anywhere.
#include "lang/while/checker.h"
#include "lang/while/lowering.h"
#include "lang/while/parser.h"

namespace whilec::lang::whilelang {
namespace {

constexpr Message<1> kNoSuchLabel = defineMessage("undefined-label", "there is no label {name} to go to");
constexpr Message<1> kNotALabel =
    defineMessage("not-a-label", "{name} is a variable, but 'goto' needs a label");
constexpr Message<1> kIsALabel = defineMessage("label-as-variable", "{name} is a label, not a variable");

}  // namespace

// label = name ":"
void Parser::label() {
  begin(Action::Label);
  statement_.target = name();
  advance();
  finish();
}

// jump = "goto" name ";", and in the form `if` it is "goto" name "if" expression ";"
void Parser::jump() {
  beginWith(Action::Goto);
  statement_.target = name();
  if (dialect_.extensions.form(Extension::Goto) == "if") {
    expect(Kind::If, kExpectedToken);
    statement_.value = expression();
  }
  endStatement();
}

// A jump may go forwards, so all labels are declared before any statement is checked.
void Checker::declareLabels() {
  if (syntax_.spellings.of(Action::Label).empty()) return;
  for (const StatementId id : syntax_.statements.keys()) {
    const Expression name = syntax_.statements[id].target;
    if (syntax_.statements[id].action == Action::Label && !scopes_.declare(name, id, Symbol::Kind::Label))
      syntax_.report(Cause::DeclaredTwice, id, nodes_[name].span, kDeclaredTwice(quoted(name)), name);
  }
}

void Checker::checkJump(Statement& jump) {
  const Expression name = jump.target;
  if (!scopes_.resolve(name)) {
    if (scopes_.isFirstMiss(name)) report(Cause::Undeclared, name, name, kNoSuchLabel(quoted(name)));
  } else if (syntax_.symbolOf(name).kind == Symbol::Kind::Label) {
    jump.partner = syntax_.symbolOf(name).declaration;
  } else if (syntax_.symbolOf(name).type != Type::Unknown) {
    report(Cause::Misuse, name, name, kNotALabel(quoted(name)));
  }
  if (!jump.value) return;
  checkExpression(jump.value);
  checkCondition(jump.value, "goto");
}

void Checker::refuseLabel(Expression name) { report(Cause::Misuse, name, name, kIsALabel(quoted(name))); }

// Whichever comes first, the label or a jump to it, makes the block.
ir::Block Lowering::blockOf(Expression label) {
  labels_.resize(syntax_.symbols.size());
  ir::Block& block = labels_[symbolOf(label)];
  if (!block) block = builder_.addBlock("label");
  return block;
}

void Lowering::label(const Statement& label) {
  builder_.jump(blockOf(label.target));
  builder_.enter(blockOf(label.target));
}

void Lowering::jump(const Statement& jump) {
  const ir::Block target = blockOf(jump.target);
  const ir::Block next = builder_.addBlock("after_goto");
  if (jump.value) {
    test(jump.value, target, next);
  } else {
    markStatement();
    builder_.jump(target);
  }
  builder_.enter(next);
}

}  // namespace whilec::lang::whilelang
