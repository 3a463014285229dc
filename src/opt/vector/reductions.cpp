// Recognises reductions. A lane holds only a part of a total, so nothing may use one except to add to it.
#include <algorithm>
#include <cmath>

#include "opt/vector/carried.h"
#include "opt/vector/whole_lanes.h"

namespace whilec::opt {
namespace {

// Whether a double is whole, provided that the invariants which it adds to `leaves` are.
bool isWhole(const Nest& nest, Value term, std::set<Value>& leaves) {
  const Function& function = *nest.function;
  std::set<Value> seen;
  for (std::vector<Value> work{term}; !work.empty();) {
    const Value value = nest.resolve(work.back());
    work.pop_back();
    const Instruction& instruction = function[value];
    if (instruction.type != Type::F64 || instruction.op == Op::IntegerToReal || !seen.insert(value).second)
      continue;
    if (instruction.op == Op::Constant) {
      if (instruction.real() != std::trunc(instruction.real())) return false;
    } else if (nest.isInvariant(value)) {
      // Where doubles are the only numbers, one of unknown origin is more often whole than not.
      if (!function.ignoresSignOfZero || instruction.op == Op::RealDiv) return false;
      leaves.insert(value);
    } else if (instruction.op == Op::Parameter) {
      for (const Arc arc : nest.flow->predecessors[instruction.block]) {
        if (nest.isLive(arc) || !nest.info().contains(arc.from)) work.push_back(nest.argumentOf(arc, value));
      }
      if (instruction.block == nest.header()) leaves.insert(value);
    } else if (isComputation(instruction.op) && instruction.op != Op::RealDiv) {
      for (const Value operand : function.operands(value)) work.push_back(operand);
    } else {
      return false;
    }
  }
  return true;
}

class ReductionFinder {
 public:
  ReductionFinder(const Nest& nest, const Users& users, const Carried& carried)
      : nest_(nest), function_(*nest.function), users_(users), chain_{carried.parameter} {
    for (std::vector<Value> work{carried.parameter}; !work.empty();) {
      const Value link = work.back();
      work.pop_back();
      for (const Value user : users.at(link)) {
        if (!knownComparison(function_, user) && chain_.insert(user).second) work.push_back(user);
      }
    }
  }

  bool holds(Value value) const { return chain_.contains(nest_.resolve(value)); }
  const std::set<Value>& chain() const { return chain_; }
  const std::set<Value>& leaves() const { return leaves_; }

  // The operation that every link of the chain agrees on.
  std::optional<Op> combiner() {
    const bool sound = std::ranges::all_of(chain_, [&](Value value) { return isLink(value); });
    return sound ? combiner_ : std::nullopt;
  }

 private:
  bool agree(Op op) { return (combiner_ = combiner_.value_or(op)) == op; }

  bool isLink(Value value) {
    const Instruction& instruction = function_[value];
    const auto [first, second, third] = instruction.args;
    switch (instruction.op) {
      case Op::Parameter:
        return instruction.block == nest_.header() ||
               std::ranges::all_of(nest_.arcsInto(instruction.block),
                                   [&](Arc arc) { return holds(nest_.argumentOf(arc, value)); });
      case Op::Add: return holds(first) != holds(second) && agree(Op::Add);
      case Op::Sub: return !holds(second) && agree(Op::Add);
      case Op::Mul:
      case Op::And:
      case Op::Or:
      case Op::Xor:
        return instruction.type == Type::I32 && holds(first) != holds(second) && agree(instruction.op);
      case Op::RealSub:
        if (holds(second)) return false;
        [[fallthrough]];
      case Op::RealAdd:
        return holds(first) != holds(second) && agree(Op::RealAdd) &&
               isWhole(nest_, holds(first) ? second : first, leaves_);
      case Op::Select:
        if (const std::optional<Op> extreme = extremeOf(nest_, value))
          return holds(second) != holds(third) && agree(*extreme);
        return !holds(first) && holds(second) && holds(third);
      case Op::Compare:  // only as the test of a minimum or maximum, which the Select above then vets
        return std::ranges::all_of(users_.at(value), [&](Value user) {
          return extremeOf(nest_, user) && nest_.resolve(function_[user].args[0]) == value;
        });
      default: return false;
    }
  }

  const Nest& nest_;
  const Function& function_;
  const Users& users_;
  std::set<Value> chain_;
  std::set<Value> leaves_;
  std::optional<Op> combiner_;
};

}  // namespace

std::optional<Op> extremeOf(const Nest& nest, Value select) {
  const Instruction& choice = (*nest.function)[select];
  if (choice.op != Op::Select || choice.type != Type::I32) return std::nullopt;
  const Value condition = nest.resolve(choice.args[0]);
  const Instruction& test = (*nest.function)[condition];
  if (nest.isInvariant(condition) || test.op != Op::Compare || !isOrdering(test.relation))
    return std::nullopt;
  const std::pair compared(nest.resolve(test.args[0]), nest.resolve(test.args[1]));
  const std::pair chosen(nest.resolve(choice.args[1]), nest.resolve(choice.args[2]));
  if (compared != chosen && compared != std::pair(chosen.second, chosen.first)) return std::nullopt;
  using enum Relation;
  switch (compared == chosen ? test.relation : mirrored(test.relation)) {
    case Less:
    case LessEqual: return Op::SignedMin;
    case Greater:
    case GreaterEqual: return Op::SignedMax;
    case Below:
    case BelowEqual: return Op::UnsignedMin;
    default: return Op::UnsignedMax;
  }
}

bool findReduction(const Nest& nest, const Users& users, std::span<const Bet> bets, Carried& carried,
                   std::set<Value>& leaves) {
  const Function& function = *nest.function;
  if (!users.contains(carried.parameter)) return false;
  ReductionFinder finder(nest, users, carried);
  if (!finder.holds(carried.next) || function[carried.next].op == Op::Compare) return false;
  for (const Block block : nest.blocks()) {
    if (function[block].exit == Exit::Branch && finder.holds(function[block].condition)) return false;
  }
  if (std::ranges::any_of(bets, [&](const Bet& bet) { return finder.holds(bet.condition); })) return false;
  const auto nexts = function[edgeOf(function, nest.backArcOf(nest.loop)).arguments];
  if (std::ranges::count_if(nexts, [&](Value next) { return finder.holds(next); }) != 1) return false;

  const std::optional<Op> combiner = finder.combiner();
  if (!combiner) return false;
  carried.role = Role::Reduction;
  carried.op = *combiner;
  carried.chain = finder.chain();
  leaves.insert(finder.leaves().begin(), finder.leaves().end());
  return true;
}

}  // namespace whilec::opt
