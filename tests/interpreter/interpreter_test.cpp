#include <string>
#include <vector>

#include "catch.h"
#include "interpreter/interpret.h"
#include "interpreter/tracer.h"
#include "ir/builder.h"
#include "lang/front_end.h"

namespace whilec::interpreter {
namespace {

using ir::Op;
using ir::Type;

ir::Function lower(const Source& source, Type word = Type::I64) {
  const lang::Options options{.language = lang::detectLanguage(source), .word = word, .markStatements = true};
  const lang::Syntax syntax = lang::read(source, options);
  REQUIRE(syntax.errors.empty());
  return lang::lower(syntax, options);
}

// Has only the lines that were typed so far.
class Keyboard final : public Console {
 public:
  std::string typed;
  std::string screen;

  ptrdiff_t read(char* bytes, size_t count) override {
    if (typed.empty()) return kNotYet;
    count = typed.copy(bytes, count);
    typed.erase(0, count);
    return static_cast<ptrdiff_t>(count);
  }
  ptrdiff_t write(Stream /*stream*/, std::string_view bytes) override {
    screen += bytes;
    return static_cast<ptrdiff_t>(bytes.size());
  }
};

TEST_CASE("a program pauses for input, and goes on when a line has come") {
  const Source source("p.pseudo",
                      "Intero n\nStringa s\nSTAMPA <- \"n? \"\nLEGGI -> n\nLEGGI -> s\nSTAMPA <- / s n\n");
  for (const Type word : {Type::I32, Type::I64}) {
    Keyboard keyboard;
    Machine machine(lower(source, word), keyboard);
    CHECK(machine.run() == Pause::Input);
    CHECK(keyboard.screen == "n? ");
    keyboard.typed = "  \n";
    CHECK(machine.run() == Pause::Input);
    keyboard.typed = "2\n";
    CHECK(machine.run() == Pause::Input);
    keyboard.typed = "a word\n";
    CHECK(machine.run() == Pause::Ended);
    CHECK(keyboard.screen == "n? word");
  }
}

TEST_CASE("pausing after each step changes nothing") {
  const Source source("p.bas",
                      "10 let i = i + 1\n20 print i * i\n30 if i < 5\n40 goto 10\n50 print 1 / (i - 5)\n");
  Keyboard keyboard;
  Machine machine(lower(source), keyboard);
  int pauses = 0;
  while (machine.run(1) == Pause::OutOfSteps) ++pauses;
  CHECK(pauses > 20);
  CHECK(machine.status() == 3);
  CHECK(keyboard.screen == "1491625p.bas:5: runtime error: division by zero in line 50\n");
  CHECK(machine.run() == Pause::Ended);
}

TEST_CASE("limits stop an endless loop, endless output and a growing string") {
  CHECK(interpret(lower(Source("p.bas", "10 goto 10\n")), "", {.steps = 1000}).pause == Pause::OutOfSteps);
  const Outcome flood = interpret(lower(Source("p.bas", "10 print 1\n20 goto 10\n")), "", {.output = 5});
  CHECK(flood.output == "11111");
  CHECK(flood.status == 3);
  const Source doubling("p.pseudo", "Stringa s\ns <- \"ab\"\nMENTRE 1 > 0 ALLORA <!\ns <- + s s\n!>\n");
  const Outcome full = interpret(lower(doubling, Type::I32), "", {}, {.memoryLimit = 1 << 22});
  CHECK(full.status == 3);
  CHECK(full.errors == "runtime error: out of memory\n");
}

TEST_CASE("IR that breaks a rule is a fault, not a crash") {
  const auto pauseAfter = [](auto write) {
    ir::Function function(Type::I64);
    ir::Builder builder(function);
    write(builder);
    builder.finish();
    return interpret(function, "").pause;
  };
  CHECK(pauseAfter([](ir::Builder& ir) { ir.binary(Op::SignedDiv, ir.integer(INT32_MIN), -1); }) ==
        Pause::Ended);
  CHECK(pauseAfter([](ir::Builder& ir) { ir.binary(Op::SignedDiv, ir.integer(1), 0); }) == Pause::Fault);
  CHECK(pauseAfter([](ir::Builder& ir) { ir.loadByte(ir.text("a"), ir.word(1)); }) == Pause::Ended);
  CHECK(pauseAfter([](ir::Builder& ir) { ir.loadByte(ir.text("a"), ir.word(1 << 20)); }) == Pause::Fault);
  CHECK(pauseAfter([](ir::Builder& ir) {
          ir.call(ir::Routine::WriteText, Type::Void, {ir.word(5), ir.word(1)});
        }) == Pause::Fault);
}

TEST_CASE("lanes pass through scratch memory") {
  ir::Function function(Type::I64);
  ir::Builder builder(function);
  const ir::Value lanes = builder.emit({.op = Op::LaneNumbers, .type = Type::I32x16});
  const ir::Value odd = builder.unary(Op::CopyOddLanes, Type::I32x16, builder.binary(Op::Sub, lanes, 3));
  builder.emit({.op = Op::StoreScratch, .args = {builder.word(64), builder.integer(64), odd}});
  for (const int lane : {0, 1, 2, 15}) {
    const ir::Value value = builder.emit(
        {.op = Op::LoadScratch, .type = Type::I32, .args = {builder.word(128), builder.integer(4 * lane)}});
    builder.call(ir::Routine::WriteInteger, Type::Void, {value});
  }
  builder.finish();
  CHECK(interpret(function, "").output == "-2-2012");
}

TEST_CASE("a variable is shown while it is in scope") {
  const Source source("p.pseudo",
                      "Intero n\nSE n = 0 ALLORA <!\nStringa s\ns <- \"ab\"\nn <- 4\n!>\nn <- 5\n");
  const ir::Function function = lower(source);
  Keyboard keyboard;
  Tracer tracer(function, source, keyboard);
  std::vector<std::string> seen;
  while (tracer.step() == Pause::Statement) {
    seen.push_back(std::to_string(source.lineOf(tracer.machine().statement())) + ':');
    for (const Reading& reading : tracer.variables()) seen.back() += ' ' + reading.value;
  }
  CHECK(seen == std::vector<std::string>{"1:", "2: 0", "3: 0", "4: 0 \"\"", "5: 0 \"ab\"", "7: 4"});
}

}  // namespace
}  // namespace whilec::interpreter
