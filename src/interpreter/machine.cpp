#include "interpreter/machine.h"

#include <bit>
#include <utility>

#include "interpreter/escape.h"
#include "interpreter/routines.h"
#include "interpreter/vectors.h"
#include "runtime/core/errors.h"
#include "runtime/core/output.h"
#include "runtime/core/routines.h"

namespace whilec::interpreter {

Machine::Machine(const ir::Function& function, Console& console, const Options& options)
    : console_(console),
      afterCall_(options.afterCall),
      word_(function.word),
      variableCount_(function.variables.size()),
      memory_(options.memoryLimit, ir::bitsOf(word_)),
      arrays_(function, options.memoryLimit),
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
  if (pause_ == Pause::Statement) {
    assigned_.clear();
    assignedElements_.clear();
  }
  stepsLeft_ = steps;
  callWithEscape([&] {
    pause_ = byStatement ? execute<true>(steps) : execute<false>(steps);
    runtime::output::flush();
  });
  stepsTaken_ += steps - stepsLeft_;
  return pause_;
}

template <bool kByStatement>
Pause Machine::execute(uint64_t steps) {
  using ir::Op;
  using ir::Relation;
  using ir::Type;
  int64_t* const slots = code_.slots.data();
  const Step* const first = code_.steps.data();
  const Step* next = first + next_;
  const auto goOnFrom = [&](const Step* step, bool hasBegun) {
    next_ = static_cast<uint32_t>(step - first);
    nextHasBegun_ = hasBegun && step->startsStatement;
    stepsLeft_ = steps;
  };
  for (; steps > 0; --steps) {
    const Step& step = *next++;
    if (step.startsStatement && !std::exchange(nextHasBegun_, false)) {
      statement_ = step.offset;
      statementCount_ += step.offset != kNoOffset ? 1 : 0;
      if constexpr (kByStatement) {
        goOnFrom(&step, true);
        return Pause::Statement;
      }
    }
    const int64_t left = slots[step.operands[0]];
    const int64_t right = slots[step.operands[1]];
    const auto branchOn = [&](Type type, Relation relation) {
      const bool holds = ir::evaluate({Op::Compare, Type::I32, type, relation}, left, right) != 0;
      if (holds == step.jumpsIf) next = first + step.target;
    };
    switch (step.action) {
      default: {
        const auto& [op, result, operand, relation] = step.computation;
        slots[step.result] =
            ir::evaluate({static_cast<Op>(step.action), result, operand, relation}, left, right);
        break;
      }
      case StepAction::Divide:
        if (right == 0) fail("a division by zero has no check before it");
        slots[step.result] = evaluate(step.computation, left, right);
        break;
      case StepAction::Select: slots[step.result] = left != 0 ? right : slots[step.operands[2]]; break;
      case StepAction::Move: slots[step.result] = left; break;
      case StepAction::Load: load(step, reach(left, right, step.count)); break;
      case StepAction::Store:
        copyValue(reach(left, right, step.count), slots + step.operands[2], step.count);
        break;
      case StepAction::LoadBytes: loadBytes(step, reach(left, right, step.count)); break;
      case StepAction::LoadElement: loadElements(step); break;
      case StepAction::StoreElement: {
        const Element element = storeElements(step);
        if (kByStatement) assignedElements_.push_back(element);
        break;
      }
      case StepAction::Vector:
        if (!computeVector(step, slots)) fail("a vector operation has no result");
        break;
      case StepAction::Call:
        // A call that finds no input is made again.
        goOnFrom(&step, true);
        slots[step.result] = call(step, {code_.arguments.data() + step.target, step.count});
        nextHasBegun_ = false;
        break;
      case StepAction::WholeRemainder:
        slots[step.result] = std::bit_cast<int64_t>(
            runtime::whilec_whole_remainder(std::bit_cast<double>(left), std::bit_cast<double>(right)));
        break;
      case StepAction::Check:
        if (left != 0) break;
        goOnFrom(&step, true);
        call(step, {&step.operands[1], step.count});
        break;
      case StepAction::Jump: next = first + step.target; break;
      // Extending the sign of an I32 keeps its order, signed or unsigned.
      case StepAction::BranchOnEqual: branchOn(Type::I64, Relation::Equal); break;
      case StepAction::BranchOnLess: branchOn(Type::I64, Relation::Less); break;
      case StepAction::BranchOnBelow: branchOn(Type::I64, Relation::Below); break;
      case StepAction::BranchOnReals: branchOn(Type::F64, step.computation.relation); break;
      case StepAction::Nothing: break;
      case StepAction::Return: goOnFrom(&step, true); return Pause::Ended;
      case StepAction::Unreachable: fail("the end of a block that must never be left was reached");
    }
    if (kByStatement && step.result < variableCount_) assigned_.emplace_back(step.result);
  }
  goOnFrom(next, false);
  return Pause::OutOfSteps;
}

inline char* Machine::reach(int64_t base, int64_t index, size_t count) {
  const Address sum = static_cast<Address>(base) + static_cast<Address>(index);
  char* bytes = memory_.find(withoutSign(word_, static_cast<int64_t>(sum)), count);
  if (bytes == nullptr) fail("a load or store lies outside the program's memory");
  return bytes;
}

inline void Machine::load(const Step& step, const char* bytes) {
  int64_t& result = code_.slots[step.result];
  if (step.count == 1) {
    result = static_cast<int8_t>(*bytes);
    return;
  }
  copyValue(&result, bytes, step.count);
  result = wrapped(step.computation.result, result);
}

void Machine::loadBytes(const Step& step, const char* bytes) {
  for (size_t lane = 0; lane < step.count; ++lane)
    setLane(&code_.slots[step.result], ir::Type::I32, lane, static_cast<int8_t>(bytes[lane]));
}

inline Element Machine::firstElement(const Step& step) {
  const auto operand = [&](size_t which) { return static_cast<uint32_t>(code_.slots[step.operands[which]]); };
  const Element first{ir::Variable(operand(0)), operand(1)};
  if (uint64_t{first.position} + step.count > arrays_.lengthOf(first.array))
    fail("a position past the end of an array has no check before it");
  return first;
}

inline void Machine::loadElements(const Step& step) {
  const auto [array, position] = firstElement(step);
  int64_t* const result = &code_.slots[step.result];
  if (step.count == 1) {
    *result = static_cast<int32_t>(arrays_.get(array, position));
    return;
  }
  for (uint32_t lane = 0; lane < step.count; ++lane)
    setLane(result, ir::Type::I32, lane, arrays_.get(array, position + lane));
}

inline Element Machine::storeElements(const Step& step) {
  const Element first = firstElement(step);
  for (uint32_t lane = 0; lane < step.count; ++lane) {
    const auto number = static_cast<uint32_t>(laneAt(&code_.slots[step.operands[2]], ir::Type::I32, lane));
    if (!arrays_.set(first.array, first.position + lane, number))
      runtime::errors::fail("program-out-of-memory");
  }
  return first;
}

int64_t Machine::call(const Step& step, std::span<const ValueSlot> arguments) {
  const std::optional<int64_t> result =
      callRoutine(step.routine, arguments, code_.slots.data(), memory_, word_);
  if (!result) fail("a routine was called with the wrong arguments");
  if (afterCall_) {
    runtime::output::flush();
    afterCall_(step.routine, step.passesLiterals);
  }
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
