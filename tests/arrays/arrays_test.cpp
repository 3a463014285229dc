// Programs with arrays, built straight in the IR. Native code and the interpreter must do what a model does.
#include <fmt/format.h>

#include <random>

#include "driver/runtime.h"
#include "elf/tools.h"
#include "elf/writer.h"
#include "interpreter/interpret.h"
#include "ir/builder.h"
#include "ir/verifier.h"
#include "opt/pipeline.h"
#include "x86/generate.h"

using namespace whilec;
using ir::Op;
using ir::Routine;
using ir::Type;
using ir::Value;
using x86::Target;

namespace {

struct Program {
  explicit Program(Target chosen) : target(chosen), function(wordOf(chosen)) { builder.at(0); }

  ir::Variable array(std::string_view name, uint32_t length) {
    return function.variables.add({.name = name, .kind = ir::VariableKind::Array, .length = length});
  }
  // A number that the optimiser cannot know.
  Value read(uint32_t number) {
    input += fmt::format("{} ", number);
    return builder.call(Routine::ReadNatural, Type::I32, {builder.failure(source, "cannot read")});
  }
  void show(Value value, uint32_t number) {
    builder.call(Routine::WriteNatural, Type::Void, {value});
    expected += fmt::format("{}\n", number);
  }

  void checkEverywhere(int status) {
    builder.finish();
    for (const bool optimise : {false, true}) {
      if (optimise) opt::optimise(function, [](auto pass, const auto& after) { ir::verify(after, pass); });
      const interpreter::Outcome outcome =
          interpreter::interpret(function, input, {}, {.memoryLimit = 1 << 20});
      CHECK(outcome.output + outcome.errors == expected);
      CHECK(outcome.status == status);
      checkNative(optimise, status);
    }
  }

  void checkNative(bool optimise, int status) const {
    ir::Function copy = function;
    ir::verify(copy);
    const x86::Code code = x86::generate(copy, {target, optimise, true, false, false, true});
    const std::string file =
        elf::writeExecutable(code, encode(code), source, driver::standaloneRuntime(target, Locale::English));
    CHECK(file.size() < 100'000);
    const std::string command = fmt::format("chmod +x $in; echo {} | {} $in; echo $?", input,
                                            target == Target::I386 ? "qemu-i386" : "");
    CHECK(testing::outputOf(command, file) == fmt::format("{}{}\n", expected, status));
  }

  Target target;
  Source source{"100%u.while", "text"};
  ir::Function function;
  ir::Builder builder{function};
  std::string input;
  std::string expected;
};

}  // namespace

TEST_CASE("elements keep what was stored in them, and start as zeros") {
  Program program(GENERATE(Target::X86_64, Target::I386));
  ir::Builder& builder = program.builder;
  const std::array arrays{program.array("a", 3), program.array("b", 5), program.array("c", 1)};
  std::array model{std::vector<uint32_t>(3), std::vector<uint32_t>(5), std::vector<uint32_t>(1)};
  std::mt19937 random(1);
  const auto some = [&](uint32_t number) {
    return random() % 2 == 0 ? program.read(number) : builder.integer(number);
  };
  for (int round = 0; round < 200; ++round) {
    const size_t which = random() % arrays.size();
    const auto place = static_cast<uint32_t>(random() % model[which].size());
    const Value position = some(place);
    builder.checkPosition(arrays[which], position, program.source, Locale::English);
    const Value before = builder.loadElement(arrays[which], position);
    const uint32_t old = model[which][place];
    if (random() % 2 == 0)
      builder.storeElement(arrays[which], position,
                           some(model[which][place] = static_cast<uint32_t>(random())));
    program.show(builder.binary(Op::Sub, builder.loadElement(arrays[which], position), before),
                 model[which][place] - old);
    program.show(before, old);
  }
  program.checkEverywhere(0);
}

TEST_CASE("the largest array has a last element, and no more") {
  constexpr uint32_t kLength = 1U << 28U;
  const uint32_t past = GENERATE(1U << 28U, UINT32_MAX);
  Program program(GENERATE(Target::X86_64, Target::I386));
  ir::Builder& builder = program.builder;
  const ir::Variable array = program.array("huge", kLength);
  builder.storeElement(array, builder.integer(kLength - 1), program.read(7));
  program.show(builder.loadElement(array, program.read(kLength - 1)), 7);
  program.show(builder.loadElement(array, program.read(kLength / 2)), 0);
  const Value position = past == kLength ? builder.integer(past) : program.read(past);
  builder.checkPosition(array, position, program.source, Locale::English);
  builder.storeElement(array, position, position);
  program.expected +=
      fmt::format("100%u.while:1: runtime error: position {} is past the end of 'huge', whose size is {}\n",
                  past, kLength);
  program.checkEverywhere(3);
}

TEST_CASE("the interpreter says when arrays outgrow its memory") {
  Program program(Target::I386);
  const ir::Variable array = program.array("a", 1U << 28U);
  for (uint32_t part = 0; part < 256; ++part)
    program.builder.storeElement(array, program.builder.integer(part << 20U), program.builder.integer(1));
  program.builder.finish();
  const interpreter::Outcome outcome =
      interpreter::interpret(program.function, "", {}, {.memoryLimit = 1 << 20});
  CHECK(outcome.status == 3);
  CHECK(outcome.errors == "runtime error: out of memory\n");
}

TEST_CASE("the interpreter notices a position that lacks its check") {
  Program program(Target::X86_64);
  program.builder.loadElement(program.array("a", 4), program.builder.integer(4));
  program.builder.finish();
  CHECK(interpreter::interpret(program.function, "").pause == interpreter::Pause::Fault);
}

TEST_CASE("a shift by 32 or more gives 0") {
  Program program(GENERATE(Target::X86_64, Target::I386));
  constexpr uint32_t kNumber = 0x9234'5679;
  for (const uint32_t count : {0U, 1U, 31U, 32U, 33U, 64U, 256U, UINT32_MAX}) {
    const Value number = program.read(kNumber);
    for (const Value by : {program.read(count), program.builder.integer(count)}) {
      program.show(program.builder.binary(Op::ShiftLeftBy, number, by), count < 32 ? kNumber << count : 0);
      program.show(program.builder.binary(Op::ShiftRightBy, number, by), count < 32 ? kNumber >> count : 0);
    }
    program.show(program.builder.binary(Op::ShiftRightBy, number, number), 0);
  }
  program.checkEverywhere(0);
}

TEST_CASE("vectors move runs of elements and of bytes") {
  const int bits = GENERATE(256, 512);
  const Type type = vectorOf(Type::I32, bits);
  Program program(Target::X86_64);
  ir::Builder& builder = program.builder;
  const std::string bytes = "abcdefg\x80\xFFjklmnopqrstuvwxyz";
  const ir::Variable array = program.array("a", 40);
  const Value address = builder.address(array);
  const Value loaded =
      builder.emit({.op = Op::LoadByte, .type = type, .args = {builder.text(bytes), builder.word(2)}});
  builder.emit({.op = Op::StoreElement, .args = {address, program.read(3), loaded}});
  const Value again =
      builder.emit({.op = Op::LoadElement, .type = type, .args = {address, builder.integer(3)}});
  const Value shifted =
      builder.binary(Op::ShiftLeftBy, again, builder.emit({.op = Op::LaneNumbers, .type = type}));
  builder.emit({.op = Op::StoreElement, .args = {address, builder.integer(20), shifted}});
  builder.emit({.op = Op::LeaveVectors});
  for (int lane = 0; lane < bits / 32; ++lane) {
    const auto extended = static_cast<uint32_t>(static_cast<int8_t>(bytes[2 + lane]));
    program.show(builder.loadElement(array, builder.integer(20 + lane)), extended << lane);
  }
  builder.finish();
  CHECK(interpreter::interpret(program.function, program.input).output == program.expected);
  if (bits == 256 ? __builtin_cpu_supports("avx2") : __builtin_cpu_supports("avx512dq"))
    program.checkNative(true, 0);
}
