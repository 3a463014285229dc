// The extension `repeat`: a loop that tests after its body. Its condition is checked as a `while`'s is.
#include "lang/while/lowering.h"
#include "lang/while/parser.h"

namespace whilec::lang::whilelang {

// repeat = "repeat" statements "until" expression, and in the other forms "done" or "done" ";"
void Parser::repeatLoop() {
  begin(Action::Repeat);
  const auto level = nest(syntax::Nested::Blocks);
  accept(Kind::Repeat);
  const StatementId opener = finish();
  statements({Kind::Until});

  close(Action::Until, Kind::Until, opener);
  statement_.value = expression();
  const std::string_view form = dialect_.extensions.form(Extension::Repeat);
  if (!form.empty()) expect(Kind::Done, kExpectedToken);
  if (form == "done-semicolon" && dialect_.hasSemicolons) expect(Kind::Semicolon, kExpectedToken);
  finishCloser(opener, opener);
}

void Lowering::repeat() {
  const ir::Block body = builder_.addBlock("repeat_body");
  open_.push_back({body, builder_.addBlock("repeat_end")});
  builder_.jump(body);
  builder_.enter(body);
}

void Lowering::until(const Statement& closer) {
  const auto [body, end] = open_.back();
  open_.pop_back();
  test(closer.value, end, body);
  builder_.enter(end);
}

}  // namespace whilec::lang::whilelang
