#include "regalloc/checker.h"

#include <fmt/format.h>

#include <algorithm>
#include <functional>
#include <iterator>
#include <queue>
#include <set>
#include <stdexcept>
#include <utility>

#include "regalloc/register_file.h"
#include "regalloc/slot_maps.h"

namespace whilec::regalloc {
namespace {

// The virtual register that each location must hold, for the code that follows to be right.
struct Demands {
  std::array<Virtual, kRegisterCount> registers{};
  SlotMaps::Map slots{};

  bool operator==(const Demands&) const = default;
};

class AllocationChecker {
 public:
  AllocationChecker(const VirtualCode& program, const ir::Flow& flow, const RegisterBanks& machine)
      : program_(program),
        flow_(flow),
        machine_(machine),
        maps_(program.slotCount),
        atEntry_(program.blocks.keys()),
        queuedIn_(program.blocks.keys(), 0),
        waiting_(program.blocks.keys()),
        positions_(program.virtuals.size()) {}

  // Demands only grow, so this ends. A round traces each block at most once, so that a cycle hands on many
  // demands at a time. It follows one change as far as it goes before the next, and the last block's first,
  // so that what an outer loop demands reaches all the loops inside it.
  void run() {
    for (const Block block : program_.blocks.keys()) {
      enqueue(block);
      uint32_t position = 0;
      for (const Virtual parameter : program_.list(program_.blocks[block].parameters))
        positions_[parameter] = position++;
    }
    drain();
    while (!nextRound_.empty()) {
      ++round_;
      std::ranges::sort(nextRound_, std::greater());
      for (const Block block : std::exchange(nextRound_, {})) {
        if (queuedIn_[block] != round_) enqueue(block);
        drain();
      }
    }
    for (const Block block : program_.blocks.keys()) {
      const bool isEntrance =
          block == ir::kEntry || program_.arcsInto(block, flow_).size() < flow_.predecessors[block].size();
      if (!isEntrance) continue;
      const Demands& unmet = atEntry_[block];
      for (const Virtual value : unmet.registers) require(!value, value, "is read where it was never put");
      require(!unmet.slots, maps_.anyValue(unmet.slots), "is read where it was never put");
    }
  }

 private:
  void enqueue(Block block) {
    queuedIn_[block] = round_;
    waiting_[block] = true;
    work_.push(block);
  }

  void drain() {
    while (!work_.empty()) {
      const Block block = work_.top();
      work_.pop();
      waiting_[block] = false;
      const Demands demands = traceBlock(block);
      if (demands == std::exchange(atEntry_[block], demands)) continue;
      for (const ir::Arc arc : program_.arcsInto(block, flow_)) {
        if (queuedIn_[arc.from] != round_) {
          enqueue(arc.from);
        } else if (!waiting_[arc.from]) {
          nextRound_.push_back(arc.from);
        }
      }
    }
  }

  void require(bool holds, Virtual value, const char* complaint) const {
    if (!holds) fail(value, complaint);
  }

  [[noreturn]] void fail(Virtual value, const char* complaint) const {
    throw std::logic_error(fmt::format("wrong allocation at instruction {}: %{} {}", position_,
                                       program_.virtuals[value].origin.number, complaint));
  }

  void checkPlace(Virtual value, Location location) const {
    const Registers allowed = machine_.classOf(program_.virtuals[value].type) & program_.used;
    const bool exists =
        location.isRegister() ? (allowed & only(location.number)) != 0 : location.slot() < program_.slotCount;
    require(exists, value, "is in a place that cannot hold it");
  }

  // Changes the demand on a location, and returns the former one.
  Virtual exchange(Demands& demands, Location location, Virtual value) {
    if (location.isRegister()) return std::exchange(demands.registers[location.number], value);
    const Virtual former = maps_.find(demands.slots, location.slot());
    if (former == value) return former;
    demands.slots = maps_.with(demands.slots, location.slot(), value);
    if (value) slotsOf_.emplace(value, location.slot());
    return former;
  }

  // Removes the demand on a location that is written. Returns its value, if there was one.
  Virtual meet(Demands& demands, Location location) { return exchange(demands, location, Virtual()); }

  void demand(Demands& demands, Location location, Virtual value) {
    checkPlace(value, location);
    const Virtual former = exchange(demands, location, value);
    require(!former || former == value, value, "shares its place with another value");
  }

  void traceMove(const Move& move, Demands& demands) {
    checkPlace(move.value, move.to);
    const Virtual met = meet(demands, move.to);
    // An argument is demanded at once, or a chain of parameters would take a round for each.
    if (!met && !move.parameter) return;
    require(!met || met == move.value, met, "is overwritten by a move");
    if (move.from.isNowhere())
      return require(program_.virtuals[move.value].rematerialised, move.value, "comes from nowhere");
    demand(demands, move.from, move.value);
  }

  void checkPolicy(const VirtualOperand& operand) const {
    const Location location = operand.location;
    if (!location.isNowhere()) checkPlace(operand.value, location);
    if (operand.policy == Policy::Anywhere) return;
    require(location.isRegister(), operand.value, "is in no register");
    require(operand.policy != Policy::Fixed || location.number == operand.fixed, operand.value,
            "is not in its fixed register");
    require(operand.policy != Policy::Byte || (machine_.bytes & only(location.number)) != 0, operand.value,
            "is in no byte register");
  }

  void traceInstruction(const VirtualInstruction& instruction, Demands& demands) {
    const auto operands = program_.operandsOf(instruction);
    const auto inputs = program_.inputsOf(instruction);
    for (const VirtualOperand& operand : operands) checkPolicy(operand);
    if (instruction.hasResult) {
      const VirtualOperand& result = operands[0];
      const Virtual met = meet(demands, result.location);
      require(!met || met == result.value, met, "is overwritten by a result");
      if (result.policy == Policy::Tied && result.location != inputs[0].location) {
        for (const VirtualOperand& input : inputs)
          require(input.location != result.location, input.value, "is overwritten too early");
      }
    }
    const auto isClobbered = [&](Location location) {
      return location.isRegister() && (program_.clobbersOf(instruction) & only(location.number)) != 0;
    };
    for (const uint32_t number : Each{program_.clobbersOf(instruction)})
      require(!demands.registers[number], demands.registers[number], "is clobbered");
    for (const VirtualOperand& input : inputs) {
      require(!isClobbered(input.location) || input.policy == Policy::Fixed, input.value,
              "is read from a clobbered register");
      require(!input.location.isNowhere() || program_.virtuals[input.value].rematerialised, input.value,
              "is nowhere");
      if (!input.location.isNowhere()) demand(demands, input.location, input.value);
    }
  }

  void traceEdge(const VirtualEdge& edge, Demands& atExit) {
    const auto parameters = program_.list(program_.blocks[edge.target].parameters);
    const auto arguments = program_.list(edge.arguments);
    const Demands& wanted = atEntry_[edge.target];
    Demands demands = wanted;
    for (Virtual& value : demands.registers) {
      if (value && positions_[value] < parameters.size() && parameters[positions_[value]] == value)
        value = arguments[positions_[value]];
    }
    for (size_t i = 0; i < parameters.size(); ++i) {
      for (auto pair = slotsOf_.lower_bound({parameters[i], 0});
           pair != slotsOf_.end() && pair->first == parameters[i]; ++pair) {
        if (maps_.find(wanted.slots, pair->second) == parameters[i])
          exchange(demands, Location::ofSlot(pair->second), arguments[i]);
      }
    }
    const auto moves = program_.movesOn(edge);
    std::for_each(moves.rbegin(), moves.rend(), [&](const Move& move) { traceMove(move, demands); });

    for (uint32_t number = 0; number < kRegisterCount; ++number) {
      if (demands.registers[number]) demand(atExit, {number}, demands.registers[number]);
    }
    Virtual clash;
    atExit.slots = maps_.unite(atExit.slots, demands.slots, clash);
    require(!clash, clash, "shares its place with another value");
  }

  Demands traceBlock(Block block) {
    const Range range = program_.blocks[block].instructions;
    position_ = range.end - 1;
    Demands demands;
    for (const VirtualEdge& edge : program_.blocks[block].successors()) {
      if (program_.blocks.contains(edge.target)) traceEdge(edge, demands);
    }
    auto move = std::make_reverse_iterator(
        std::partition_point(program_.moves.begin(), program_.moves.end(),
                             [&](const Move& each) { return each.before < range.end; }));
    for (position_ = range.end; position_-- > range.start;) {
      traceInstruction(program_.instructions[position_], demands);
      for (; move != program_.moves.rend() && move->before == position_; ++move) traceMove(*move, demands);
    }
    return demands;
  }

  const VirtualCode& program_;
  const ir::Flow& flow_;
  const RegisterBanks& machine_;
  SlotMaps maps_;
  std::set<std::pair<Virtual, uint32_t>> slotsOf_;  // each slot in which a value was ever demanded
  PerBlock<Demands> atEntry_;
  PerBlock<uint32_t> queuedIn_;  // the latest round
  PerBlock<bool> waiting_;       // in the queue
  std::priority_queue<Block> work_;
  std::vector<Block> nextRound_;
  uint32_t round_ = 1;
  Table<Virtual, uint32_t> positions_;  // of parameters, in their blocks
  uint32_t position_ = 0;
};

}  // namespace

void check(const VirtualCode& program, const ir::Flow& flow, const RegisterBanks& machine) {
  AllocationChecker(program, flow, machine).run();
}

}  // namespace whilec::regalloc
