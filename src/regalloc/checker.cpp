#include "regalloc/checker.h"

#include <fmt/core.h>

#include <algorithm>
#include <iterator>
#include <map>
#include <set>
#include <stdexcept>

namespace whilec::regalloc {
namespace {

// The virtual register that each location must hold, for the code that follows to be right.
using Demands = std::map<uint32_t, Virtual>;

class Checker {
 public:
  Checker(const Program& program, const Machine& machine)
      : program_(program), machine_(machine), atEntry_(program.blocks.size()) {}

  // Demands only grow, so this ends.
  void run() {
    const auto blocks = program_.blocks.keys();
    Table<Block, std::vector<Block>> predecessors(program_.blocks.size());
    std::set<Block, std::greater<>> work;
    for (const Block block : blocks) {
      work.insert(block);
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
    for (const auto& [location, value] : atEntry_[ir::kEntry])
      require(false, value, "is read where it was never put");
  }

 private:
  void require(bool holds, Virtual value, std::string_view complaint) const {
    if (holds) return;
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
    require(demands.try_emplace(location.number, value).first->second == value, value,
            "shares its place with another value");
  }

  void traceMove(const Move& move, Demands& demands) const {
    checkPlace(move.value, move.to);
    const auto met = demands.extract(move.to.number);
    if (!met) return;
    require(met.mapped() == move.value, met.mapped(), "is overwritten by a move");
    if (move.from.isNowhere())
      return require(program_.virtuals[move.value].rebuilt, move.value, "comes from nowhere");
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
      if (const auto met = demands.extract(result.location.number))
        require(met.mapped() == result.value, met.mapped(), "is overwritten by a result");
      if (result.policy == Policy::Tied && result.location != inputs[0].location) {
        for (const Operand& input : inputs)
          require(input.location != result.location, input.value, "is overwritten too early");
      }
    }
    const auto isClobbered = [&](Location location) {
      return location.isRegister() && (instruction.clobbers & only(location.number)) != 0;
    };
    for (auto each = demands.begin();
         instruction.clobbers != 0 && each != demands.lower_bound(kRegisterCount); ++each) {
      require(!isClobbered({each->first}), each->second, "is clobbered");
    }
    for (const Operand& input : inputs) {
      require(!isClobbered(input.location) || input.policy == Policy::Fixed, input.value,
              "is read from a clobbered register");
      require(!input.location.isNowhere() || program_.virtuals[input.value].rebuilt, input.value,
              "is nowhere");
      if (!input.location.isNowhere()) demand(demands, input.location, input.value);
    }
  }

  void traceEdge(const Edge& edge, Demands& atExit) const {
    const auto parameters = program_.list(program_.blocks[edge.target].parameters);
    std::map<Virtual, Virtual> arguments;
    for (size_t i = 0; i < parameters.size(); ++i)
      arguments[parameters[i]] = program_.list(edge.arguments)[i];
    Demands demands = atEntry_[edge.target];
    for (auto& [location, value] : demands) {
      if (const auto passed = arguments.find(value); passed != arguments.end()) value = passed->second;
    }
    const auto moves = program_.movesOn(edge);
    std::for_each(moves.rbegin(), moves.rend(), [&](const Move& move) { traceMove(move, demands); });
    for (const auto& [location, value] : demands) demand(atExit, {location}, value);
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
  uint32_t position_ = 0;
};

}  // namespace

void check(const Program& program, const Machine& machine) { Checker(program, machine).run(); }

}  // namespace whilec::regalloc
