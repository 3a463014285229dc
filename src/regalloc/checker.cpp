#include "regalloc/checker.h"

#include <fmt/format.h>

#include <algorithm>
#include <iterator>
#include <set>
#include <stdexcept>

namespace whilec::regalloc {
namespace {

// The virtual register that a location must hold, for the code that follows to be right.
struct Demand {
  uint32_t location;
  Virtual value;
};
using Demands = std::vector<Demand>;  // in the order of their locations

Demands::iterator placeIn(Demands& demands, Location location) {
  return std::partition_point(demands.begin(), demands.end(),
                              [&](const Demand& each) { return each.location < location.number; });
}

// Removes the demand on a location that is written. Returns its value, if there was one.
Virtual meet(Demands& demands, Location location) {
  const auto place = placeIn(demands, location);
  if (place == demands.end() || place->location != location.number) return {};
  const Virtual value = place->value;
  demands.erase(place);
  return value;
}

class Checker {
 public:
  Checker(const Program& program, const Machine& machine)
      : program_(program),
        machine_(machine),
        atEntry_(program.blocks.size()),
        positions_(program.virtuals.size()) {}

  // Demands only grow, so this ends.
  void run() {
    const auto blocks = program_.blocks.keys();
    Table<Block, std::vector<Block>> predecessors(program_.blocks.size());
    std::set<Block, std::greater<>> work;
    for (const Block block : blocks) {
      work.insert(block);
      uint32_t position = 0;
      for (const Virtual parameter : program_.list(program_.blocks[block].parameters))
        positions_[parameter] = position++;
      for (const Edge& edge : program_.blocks[block].successors()) predecessors[edge.target].push_back(block);
    }
    // Whole sweeps from the end, so that a cycle hands on many demands at a time.
    for (Block block; !work.empty();) {
      const auto next = work.upper_bound(block);
      block = work.extract(next == work.end() ? work.begin() : next).value();
      Demands demands = traceBlock(block);
      if (demands.size() > atEntry_[block].size())
        work.insert(predecessors[block].begin(), predecessors[block].end());
      atEntry_[block] = std::move(demands);
    }
    if (!atEntry_[ir::kEntry].empty())
      fail(atEntry_[ir::kEntry].front().value, "is read where it was never put");
  }

 private:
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

  void demand(Demands& demands, Location location, Virtual value) const {
    const auto place = placeIn(demands, location);
    if (place == demands.end() || place->location != location.number) {
      demands.insert(place, {location.number, value});
    } else {
      require(place->value == value, value, "shares its place with another value");
    }
  }

  void traceMove(const Move& move, Demands& demands) const {
    checkPlace(move.value, move.to);
    const Virtual met = meet(demands, move.to);
    if (!met) return;
    require(met == move.value, met, "is overwritten by a move");
    if (move.from.isNowhere())
      return require(program_.virtuals[move.value].rematerialised, move.value, "comes from nowhere");
    demand(demands, move.from, move.value);
  }

  void checkPolicy(const Operand& operand) const {
    const Location location = operand.location;
    if (!location.isNowhere()) checkPlace(operand.value, location);
    if (operand.policy == Policy::Anywhere) return;
    require(location.isRegister(), operand.value, "is in no register");
    require(operand.policy != Policy::Fixed || location.number == operand.fixed, operand.value,
            "is not in its fixed register");
    require(operand.policy != Policy::Byte || (machine_.bytes & only(location.number)) != 0, operand.value,
            "is in no byte register");
  }

  void traceInstruction(const Instruction& instruction, Demands& demands) const {
    const auto operands = program_.operandsOf(instruction);
    const auto inputs = program_.inputsOf(instruction);
    for (const Operand& operand : operands) checkPolicy(operand);
    if (instruction.hasResult) {
      const Operand& result = operands[0];
      const Virtual met = meet(demands, result.location);
      require(!met || met == result.value, met, "is overwritten by a result");
      if (result.policy == Policy::Tied && result.location != inputs[0].location) {
        for (const Operand& input : inputs)
          require(input.location != result.location, input.value, "is overwritten too early");
      }
    }
    const auto isClobbered = [&](Location location) {
      return location.isRegister() && (program_.clobbersOf(instruction) & only(location.number)) != 0;
    };
    for (const Demand& each : std::span(demands.begin(), placeIn(demands, Location::ofSlot(0)))) {
      require(!isClobbered({each.location}), each.value, "is clobbered");
    }
    for (const Operand& input : inputs) {
      require(!isClobbered(input.location) || input.policy == Policy::Fixed, input.value,
              "is read from a clobbered register");
      require(!input.location.isNowhere() || program_.virtuals[input.value].rematerialised, input.value,
              "is nowhere");
      if (!input.location.isNowhere()) demand(demands, input.location, input.value);
    }
  }

  void traceEdge(const Edge& edge, Demands& atExit) const {
    const auto parameters = program_.list(program_.blocks[edge.target].parameters);
    Demands demands = atEntry_[edge.target];
    for (Demand& each : demands) {
      const uint32_t position = positions_[each.value];
      if (position < parameters.size() && parameters[position] == each.value)
        each.value = program_.list(edge.arguments)[position];
    }
    const auto moves = program_.movesOn(edge);
    std::for_each(moves.rbegin(), moves.rend(), [&](const Move& move) { traceMove(move, demands); });
    if (atExit.empty()) return atExit.swap(demands);
    for (const Demand& each : demands) demand(atExit, {each.location}, each.value);
  }

  Demands traceBlock(Block block) {
    const Range range = program_.blocks[block].instructions;
    position_ = range.end - 1;
    Demands demands;
    for (const Edge& edge : program_.blocks[block].successors()) traceEdge(edge, demands);
    auto move = std::make_reverse_iterator(
        std::partition_point(program_.moves.begin(), program_.moves.end(),
                             [&](const Move& each) { return each.before < range.end; }));
    for (position_ = range.end; position_-- > range.start;) {
      traceInstruction(program_.instructions[position_], demands);
      for (; move != program_.moves.rend() && move->before == position_; ++move) traceMove(*move, demands);
    }
    return demands;
  }

  const Program& program_;
  const Machine& machine_;
  Table<Block, Demands> atEntry_;
  Table<Virtual, uint32_t> positions_;  // of parameters, in their blocks
  uint32_t position_ = 0;
};

}  // namespace

void check(const Program& program, const Machine& machine) { Checker(program, machine).run(); }

}  // namespace whilec::regalloc
