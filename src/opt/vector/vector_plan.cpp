#include "opt/vector/vector_plan.h"

#include <algorithm>
#include <map>

namespace whilec::opt {
namespace {

constexpr size_t kLongestBody = 160;
constexpr uint32_t kMostCarried = 8;

class Planner {
 public:
  Planner(const Function& function, const LoopInfo& loop) : function_(function), loop_(loop) {}

  std::optional<VectorPlan> run() {
    if (function_[loop_.header].parameters.count > kMostCarried || !followChain()) return std::nullopt;
    if (!std::ranges::all_of(plan_.carried, [&](Carried& carried) { return classify(carried); }))
      return std::nullopt;
    if (!std::ranges::all_of(body_, [&](Value value) { return hasLanes(value) && keepsTotalsApart(value); }))
      return std::nullopt;
    for (Carried& carried : plan_.carried) {
      if (carried.kind != Carried::Kind::Counter && totalIn(carried.next) != &carried) return std::nullopt;
      if (carried.kind == Carried::Kind::RealSum) listTerms(carried);
    }
    if (std::ranges::any_of(plan_.escapes,
                            [&](Escape escape) { return totalIn(escape.condition) != nullptr; }))
      return std::nullopt;
    std::erase_if(plan_.escapes, [&](Escape escape) { return !plan_.count && findCount(escape); });

    // Starting the vectors costs more than a few plain rounds do, unless those divide. A sum of doubles
    // is held up by its own additions, unless its terms divide.
    const bool pays = plan_.lanes == 8 ? plan_.count || divides_ : plan_.count && divides_;
    return pays ? std::optional(plan_) : std::nullopt;
  }

 private:
  bool isFixed(Value value) const { return isInvariant(function_, loop_, value); }

  bool followChain() {
    for (const Block block : loop_.blocks()) {
      const BlockInfo& info = function_[block];
      const Block next = block.number + 1 == loop_.end.number ? loop_.header : Block(block.number + 1);
      const size_t onward = info.edges[0].target == next ? 0 : 1;
      if (onward >= info.edgeCount() || info.edges[onward].target != next) return false;
      if (block != loop_.header && info.parameters.count != 0) return false;
      for (const Value value : function_.body(block)) {
        if (body_.size() == kLongestBody) return false;
        function_[value].op == Op::Check ? plan_.escapes.push_back({function_[value].args[0], false})
                                         : body_.push_back(value);
      }
      if (info.exit == Exit::Branch) {
        if (loop_.contains(info.edges[1 - onward].target)) return false;
        plan_.escapes.push_back({info.condition, onward == 1});
      }
      for (uint32_t i = 0; next == loop_.header && i < info.edges[onward].arguments.count; ++i) {
        plan_.carried.push_back({.parameter = function_[function_[next].parameters][i],
                                 .next = function_[info.edges[onward].arguments][i]});
      }
    }
    return true;
  }

  bool classify(Carried& carried) {
    const Value self = carried.parameter;
    const Instruction& next = function_[carried.next];
    const auto [first, second, third] = next.args;
    if (next.type != Type::I32 && next.type != Type::F64) return false;
    if (((next.op == Op::Add || next.op == Op::Sub) && first == self && isFixed(second)) ||
        (next.op == Op::Add && second == self && isFixed(first))) {
      carried.kind = Carried::Kind::Counter;
      carried.operand = first == self ? second : first;
      return true;
    }
    totals_[self] = &carried;
    if (next.type == Type::F64) {
      carried.kind = Carried::Kind::RealSum;
      plan_.lanes = 4;
    } else if (next.op == Op::Select && (second == self || third == self)) {
      const Value other = second == self ? third : second;
      const Instruction& test = function_[first];
      const bool comparesThem = test.op == Op::Compare && test.relation > Relation::NotEqual &&
                                std::minmax(test.args[0], test.args[1]) == std::minmax(self, other);
      if (comparesThem) {
        const Relation otherToSelf = test.args[0] == other ? test.relation : mirrored(test.relation);
        carried = {Carried::Kind::Extreme, self, carried.next, first,
                   second == other ? otherToSelf : negated(otherToSelf)};
      } else if (isFixed(other)) {
        carried = {Carried::Kind::Flag, self, carried.next, other};
      }
    }
    return true;
  }

  bool hasLanes(Value value) {
    const Instruction& instruction = function_[value];
    const Op op = instruction.op;
    divides_ =
        divides_ || op == Op::RealDiv || (isDivision(op) && !function_.isConstant(instruction.args[1]));
    if (instruction.type == Type::F64) {
      plan_.lanes = 4;
      return (op >= Op::RealAdd && op <= Op::RealDiv) ||
             (op == Op::IntegerToReal && function_[instruction.args[0]].type == Type::I32);
    }
    if (instruction.type != Type::I32) return false;
    return (op >= Op::Add && op <= Op::RotateRight) || op == Op::Select ||
           (op == Op::Compare && function_[instruction.args[0]].type == Type::I32);
  }

  const Carried* totalIn(Value value) const {
    const auto found = totals_.find(value);
    return found == totals_.end() ? nullptr : found->second;
  }

  // A lane holds only a part of a total, so nothing may use one except to add to it.
  bool keepsTotalsApart(Value value) {
    const Instruction& instruction = function_[value];
    std::array<const Carried*, 3> in{};
    const Carried* total = nullptr;
    for (size_t i = 0; i < describe(instruction.op).operands; ++i) {
      in[i] = totalIn(instruction.args[i]);
      if (in[i] != nullptr && total != nullptr && in[i] != total) return false;
      if (in[i] != nullptr) total = in[i];
    }
    if (total == nullptr) return true;
    totals_[value] = total;
    const bool once = (in[0] == nullptr) != (in[1] == nullptr);
    switch (total->kind) {
      case Carried::Kind::Extreme: return value == total->operand ? once : value == total->next;
      case Carried::Kind::Flag: return value == total->next && in[0] == nullptr;
      default: break;
    }
    switch (instruction.op) {
      case Op::Add:
      case Op::RealAdd: return once;
      case Op::Sub:
      case Op::RealSub: return in[1] == nullptr;
      case Op::Select: return in[0] == nullptr && in[1] != nullptr && in[2] != nullptr;
      default: return false;
    }
  }

  void listTerms(Carried& carried) const {
    for (Value stage = carried.next; stage != carried.parameter;) {
      const Instruction& sum = function_[stage];
      const size_t side = totalIn(sum.args[0]) != nullptr ? 0 : 1;
      carried.terms.emplace(carried.terms.begin(), sum.op, sum.args[1 - side]);
      stage = sum.args[side];
    }
  }

  bool findCount(Escape escape) {
    const Instruction& test = function_[escape.condition];
    if (test.op != Op::Compare || isFixed(escape.condition)) return false;
    const bool boundFirst = isFixed(test.args[0]);
    const Value moving = test.args[boundFirst ? 1 : 0];
    const Value bound = test.args[boundFirst ? 0 : 1];
    const Relation asked = boundFirst ? mirrored(test.relation) : test.relation;
    const Relation goesOn = escape.when ? negated(asked) : asked;
    for (const Carried& carried : plan_.carried) {
      if (carried.kind != Carried::Kind::Counter || (moving != carried.parameter && moving != carried.next))
        continue;
      if (!isFixed(bound) || function_[carried.next].op != Op::Add || !function_.isConstant(carried.operand))
        return false;
      const int64_t step = function_[carried.operand].integer();
      using enum Relation;
      const bool rises = goesOn == Less || goesOn == LessEqual || goesOn == Below || goesOn == BelowEqual;
      if (step == 0 || goesOn == Equal || (goesOn != NotEqual && rises != (step > 0))) return false;
      plan_.count = {carried.parameter, step, bound, goesOn > NotEqual && goesOn < Below};
      return true;
    }
    return false;
  }

  const Function& function_;
  const LoopInfo& loop_;
  VectorPlan plan_;
  std::vector<Value> body_;
  std::map<Value, const Carried*> totals_;  // the total that each value is a stage of
  bool divides_ = false;
};

}  // namespace

std::optional<VectorPlan> planVectors(const Function& function, const LoopInfo& loop) {
  return Planner(function, loop).run();
}

}  // namespace whilec::opt
