#include "interpreter/machine.h"

#include <array>
#include <cstring>

#include "interpreter/escape.h"
#include "interpreter/routines.h"
#include "interpreter/vectors.h"
#include "runtime/core/output.h"

namespace whilec::interpreter {

Machine::Machine(const ir::Function& function, Console& console, const Options& options)
    : console_(console),
      word_(function.word),
      memory_(options.memoryLimit, ir::bitsOf(word_)),
      code_(layOut(function, Memory::kFirstAddress, options.vectorBits)) {
  runtime::startWith(*this);
  if (char* data = memory_.map(code_.data.size())) {
    code_.data.copy(data, code_.data.size());
  } else {
    pause_ = Pause::Fault;
    fault_ = "there is no room for the program's texts";
  }
}

Pause Machine::resume(uint64_t steps, bool byStatement) {
  if (pause_ == Pause::Ended || pause_ == Pause::Fault) return pause_;
  if (pause_ == Pause::Statement) assigned_.clear();
  callWithEscape([&] {
    pause_ = execute(steps, byStatement);
    runtime::output::flush();
  });
  return pause_;
}

Pause Machine::execute(uint64_t steps, bool byStatement) {
  int64_t* const slots = code_.slots.data();
  const Step* const first = code_.steps.data();
  const Step* next = first + next_;
  const auto goOnFrom = [&](const Step* step) { next_ = static_cast<uint32_t>(step - first); };
  for (; steps > 0; --steps) {
    const Step& step = *next++;
    const auto operand = [&](size_t which) { return slots[step.operands[which]]; };
    switch (step.action) {
      case Action::Divide:
        if (operand(1) == 0) fail("a division by zero has no check before it");
        [[fallthrough]];
      case Action::Compute: slots[step.result] = evaluate(step.computation, operand(0), operand(1)); break;
      case Action::Select: slots[step.result] = operand(0) != 0 ? operand(1) : operand(2); break;
      case Action::Set:
        if (byStatement) assigned_.emplace_back(step.result);
        [[fallthrough]];
      case Action::Move: slots[step.result] = operand(0); break;
      case Action::Load: load(step); break;
      case Action::Store: std::memcpy(reach(step), slots + step.operands[2], step.bytes); break;
      case Action::Vector:
        if (!computeVector(step, slots)) fail("a vector operation has no result");
        break;
      case Action::Call:
        // A call that finds no input is made again.
        goOnFrom(&step);
        slots[step.result] =
            call(step.routine, std::span(code_.arguments).subspan(step.operands[0], step.operands[1]));
        break;
      case Action::Check:
        if (operand(0) == 0) call(ir::Routine::Fail, {&step.operands[1], 1});
        break;
      case Action::Jump: next = first + step.operands[1]; break;
      case Action::Branch: next = first + step.operands[operand(0) != 0 ? 1 : 2]; break;
      case Action::Statement:
        statement_ = step.operands[0];
        if (!byStatement) break;
        goOnFrom(next);
        return Pause::Statement;
      case Action::Return: return Pause::Ended;
      case Action::Unreachable: fail("the end of a block that must never be left was reached");
    }
  }
  goOnFrom(next);
  return Pause::OutOfSteps;
}

char* Machine::reach(const Step& access) {
  const auto part = [&](size_t which) { return static_cast<uint64_t>(code_.slots[access.operands[which]]); };
  char* bytes = memory_.find(withoutSign(word_, static_cast<int64_t>(part(0) + part(1))), access.bytes);
  if (bytes == nullptr) fail("a load or store lies outside the program's memory");
  return bytes;
}

void Machine::load(const Step& step) {
  int64_t& result = code_.slots[step.result];
  const char* bytes = reach(step);
  if (step.bytes == 1) {
    result = static_cast<int8_t>(*bytes);
    return;
  }
  std::memcpy(&result, bytes, step.bytes);
  result = wrapped(step.computation.result, result);
}

int64_t Machine::call(ir::Routine routine, std::span<const Slot> arguments) {
  std::array<int64_t, 6> values{};
  for (size_t i = 0; i < arguments.size(); ++i) values.at(i) = code_.slots[arguments[i]];
  const std::optional<int64_t> result =
      callRoutine(routine, {values.data(), arguments.size()}, memory_, word_);
  if (!result) fail("a routine was called with the wrong arguments");
  return *result;
}

std::string_view Machine::textOf(ir::Variable string) const {
  const auto length = static_cast<size_t>(bitsOf(ir::Variable(string.number + 1)));
  const char* bytes = memory_.find(withoutSign(word_, bitsOf(string)), length);
  return bytes == nullptr ? std::string_view() : std::string_view(bytes, length);
}

void Machine::leave(Pause pause) {
  pause_ = pause;
  escape();
}

void Machine::fail(std::string_view fault) {
  runtime::output::flush();
  fault_ = fault;
  leave(Pause::Fault);
}

ptrdiff_t Machine::read(char* bytes, size_t count) {
  const ptrdiff_t outcome = console_.read(bytes, count);
  if (outcome == Console::kNotYet) leave(Pause::Input);
  return outcome;
}

void Machine::exit(int status) {
  status_ = status;
  leave(Pause::Ended);
}

}  // namespace whilec::interpreter
