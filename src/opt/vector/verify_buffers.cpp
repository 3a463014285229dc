#include "opt/vector/verify_buffers.h"

#include <fmt/format.h>

#include <algorithm>
#include <numeric>
#include <set>
#include <stdexcept>

#include "opt/vector/scratch.h"

namespace whilec::opt {
namespace {

// Upper bounds and common divisors of offsets, which are read as unsigned.
class Offsets {
 public:
  explicit Offsets(const Function& function) : function_(function), predecessors_(function) {}

  int64_t most(Value value, Block user) {
    const auto arcs = predecessors_[user];
    return most(value, arcs.size() == 1 ? knownOn(arcs.front()) : Known());
  }

  // Every value that it takes is a multiple of this.
  int64_t stride(Value value) {
    const Instruction& instruction = function_[value];
    const auto [first, second, third] = instruction.args;
    switch (instruction.op) {
      case Op::Constant: return instruction.integer();
      case Op::Add: return std::gcd(stride(first), stride(second));
      case Op::Mul: return stride(first) * stride(second);
      case Op::Parameter:
        return overArguments(value, 0, [&](int64_t common, Value argument, Arc /*arc*/) {
          return std::gcd(common, stride(argument));
        });
      default: return 1;
    }
  }

 private:
  static constexpr int64_t kUnbounded = INT32_MAX;
  struct Known {
    Value condition{};
    bool holds = false;
  };

  Known knownOn(Arc arc) const {
    const BlockInfo& from = function_[arc.from];
    return from.exit == Exit::Branch ? Known{from.condition, arc.slot == 0} : Known();
  }

  // Gives `onCycle` if the parameter is met on the way to its own arguments.
  template <typename Join>
  int64_t overArguments(Value parameter, int64_t onCycle, Join join) {
    if (!open_.insert(parameter).second) return onCycle;
    int64_t joined = 0;
    for (const Arc arc : predecessors_[function_[parameter].block])
      joined = join(joined, argumentOf(function_, arc, parameter), arc);
    open_.erase(parameter);
    return joined;
  }

  int64_t most(Value value, Known known) {
    const Instruction* test = known.condition ? &function_[known.condition] : nullptr;
    if (test == nullptr || test->op != Op::Compare || test->args[0] != value)
      return mostOfResult(value, known);
    const Relation relation = known.holds ? test->relation : negated(test->relation);
    const int64_t other = most(test->args[1], Known());
    if (relation == Relation::Below && other != kUnbounded) return std::max<int64_t>(other - 1, 0);
    const int64_t own = mostOfResult(value, known);
    const bool missesItsBound = relation == Relation::NotEqual && function_.isConstant(test->args[1]);
    return missesItsBound && own == other && own != kUnbounded ? own - 1 : own;
  }

  int64_t mostOfResult(Value value, Known known) {
    const Instruction& instruction = function_[value];
    const auto [first, second, third] = instruction.args;
    switch (instruction.op) {
      case Op::Constant:
        return instruction.integer() < 0 ? kUnbounded : std::min(instruction.integer(), kUnbounded);
      case Op::ZeroExtend:
      case Op::Truncate: return most(first, known);
      case Op::Add: return std::min(most(first, known) + most(second, known), kUnbounded);
      case Op::Mul: return std::min(most(first, known) * most(second, known), kUnbounded);
      case Op::ShiftRight: {
        const int64_t whole = most(first, known);
        return whole == kUnbounded ? whole : whole >> function_[second].integer();
      }
      case Op::Select: return std::max(most(second, Known{first, true}), most(third, Known{first, false}));
      case Op::Parameter:
        return overArguments(value, kUnbounded, [&](int64_t bound, Value argument, Arc arc) {
          return std::max(bound, most(argument, knownOn(arc)));
        });
      default: return kUnbounded;
    }
  }

  const Function& function_;
  Predecessors predecessors_;
  std::set<Value> open_;
};

// All that is done with one buffer.
struct BufferUse {
  std::set<Type> laneTypes;
  std::set<int64_t> strides;  // of scalar code
  int64_t vectorBytes = 0;    // how far vectors reach into it
  bool isStored = false;
};

void require(bool holds, int64_t buffer, std::string_view complaint) {
  if (!holds) throw std::logic_error(fmt::format("in 'vectorise': buffer {} {}", buffer, complaint));
}

}  // namespace

void verifyBuffers(const Function& function, Block first, int lanes) {
  Offsets offsets(function);
  std::map<int64_t, BufferUse> uses;
  for (const Block block : IndexRange<Block>{first, Block(function.blocks.size())}) {
    for (const Value value : function.body(block)) {
      const Instruction& access = function[value];
      if (access.op != Op::LoadScratch && access.op != Op::StoreScratch) continue;
      const auto [offset, place, stored] = access.args;
      const Type type = access.op == Op::StoreScratch ? function[stored].type : access.type;
      const int64_t buffer = function[place].integer() / Scratch::kBufferBytes;
      const int64_t start = function[place].integer() % Scratch::kBufferBytes;
      const int64_t last = start + offsets.most(offset, block);
      require(last + bitsOf(type) / 8 <= Scratch::kBufferBytes || !isVector(type), buffer, "is too short");

      BufferUse& use = uses[buffer];
      use.laneTypes.insert(laneOf(type));
      use.isStored = use.isStored || access.op == Op::StoreScratch;
      if (isVector(type)) {
        use.vectorBytes = std::max(use.vectorBytes, last + bitsOf(type) / 8);
        continue;
      }
      const int64_t stride = std::gcd(start, offsets.stride(offset));
      require(stride >= bitsOf(type) / 8, buffer, "has values that overlap");
      require(last < lanes * stride, buffer, "is used past the last round");
      require(lanes * stride <= Scratch::kBufferBytes, buffer, "is too short");
      use.strides.insert(stride);
    }
  }
  for (const auto& [buffer, use] : uses) {
    require(buffer >= 0 && buffer < static_cast<int64_t>(Scratch::kMostBuffers), buffer,
            "lies outside the scratch memory");
    require(use.isStored, buffer, "is read, but never written");
    require(use.laneTypes.size() == 1, buffer, "is used for two types");
    const auto fits = [&bytes = use.vectorBytes, lanes](int64_t stride) {
      return bytes == 0 || bytes == lanes * stride;
    };
    require(use.strides.size() <= 1 && std::ranges::all_of(use.strides, fits), buffer,
            "is used with two strides");
  }
}

}  // namespace whilec::opt
