// The extension `for`: a loop that counts up.
#include "lang/while/checker.h"
#include "lang/while/lowering.h"
#include "lang/while/parser.h"

namespace whilec::lang::whilelang {

// for = "for" name ":=" expression "to" expression "do" statements "done"
void Parser::forLoop() {
  begin(Action::For);
  const auto level = nest(syntax::Nested::Blocks);
  accept(Kind::For);
  statement_.target = name();
  expect(Kind::Assign, kExpectedToken);
  statement_.value = expression();
  expect(Kind::To, kExpectedToken);
  statement_.bound = expression();
  expect(Kind::Do, kExpectedToken);
  const StatementId opener = finish();
  statements({Kind::Done});
  close(Action::Done, Kind::Done, opener);
  finishCloser(opener, opener);
}

// The counter and both ends are numbers.
void Checker::checkFor(const Statement& loop) {
  for (const Expression part : {loop.target, loop.value, loop.bound})
    checkOperand(part, part, "for", Type::Natural);
}

//         counter := value
//   test: if counter is past bound, go to end
//         body
//   step: counter := counter + 1, and go to test
//   end:
void Lowering::forLoop(const Statement& loop) {
  const ir::Variable counter = variableOf(loop.target);
  const ir::Block head = builder_.addBlock("for_test");
  const ir::Block body = builder_.addBlock("for_body");
  const ir::Block step = builder_.addBlock("for_step");
  const ir::Block end = builder_.addBlock("for_end");
  assign(loop);
  builder_.jump(head);

  builder_.enter(head);
  const ir::Value count = builder_.get(counter);
  const ir::Value goesOn = builder_.compare(relationOf(syntax_.forRelation), count, valueOf(loop.bound));
  const ir::Block holds = builder_.noteOutcome(body, true);
  builder_.branch(goesOn, holds, builder_.noteOutcome(end, false));

  builder_.enter(step);
  markStatement();
  builder_.set(counter, builder_.binary(ir::Op::Add, builder_.get(counter), 1));
  builder_.jump(head);

  open_.push_back({step, end});  // for the `done`
  builder_.enter(body);
}

}  // namespace whilec::lang::whilelang
