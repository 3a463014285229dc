#include "regalloc/checker.h"

#include <fmt/core.h>

#include <algorithm>
#include <iterator>
#include <optional>
#include <set>
#include <stdexcept>

namespace whilec::regalloc {
namespace {

// "This location holds this virtual register", in sorted order.
class Facts {
 public:
  bool holds(Location location, Virtual value) const {
    return std::binary_search(facts_.begin(), facts_.end(), Fact{location.number, value});
  }
  void add(Location location, Virtual value) {
    const Fact fact{location.number, value};
    facts_.insert(std::lower_bound(facts_.begin(), facts_.end(), fact), fact);
  }
  void overwrite(Location location) {
    std::erase_if(facts_, [&](const Fact& fact) { return fact.first == location.number; });
  }
  void clobber(Registers set) {
    std::erase_if(facts_, [&](const Fact& fact) {
      return fact.first < kRegisterCount && (set & only(fact.first)) != 0;
    });
  }
  // The value is defined anew, so its old copies are stale.
  void forget(Virtual value) {
    std::erase_if(facts_, [&](const Fact& fact) { return fact.second == value; });
  }

  void apply(const Move& move, const Program& program) {
    std::vector<Virtual> carried;
    const VirtualInfo& moved = program.virtuals[move.value];
    if (move.from.isNowhere() && moved.rebuilt) carried.push_back(move.value);
    for (const auto& [location, value] : facts_) {
      if (location == move.from.number && program.virtuals[value].type == moved.type)
        carried.push_back(value);
    }
    overwrite(move.to);
    for (const Virtual value : carried) add(move.to, value);
  }

  void pass(std::span<const Virtual> arguments, std::span<const Virtual> parameters) {
    std::vector<Fact> passed;
    for (size_t i = 0; i < arguments.size(); ++i) {
      for (const auto& [location, value] : facts_) {
        if (value == arguments[i]) passed.emplace_back(location, parameters[i]);
      }
    }
    for (const Virtual parameter : parameters) forget(parameter);
    for (const auto& [location, value] : passed) add({location}, value);
  }

  // Keeps what `other` knows too. Returns whether anything was lost.
  bool meet(const Facts& other) {
    std::vector<Fact> common;
    std::set_intersection(facts_.begin(), facts_.end(), other.facts_.begin(), other.facts_.end(),
                          std::back_inserter(common));
    facts_.swap(common);
    return facts_.size() != common.size();
  }

 private:
  using Fact = std::pair<uint32_t, Virtual>;
  std::vector<Fact> facts_;
};

class Checker {
 public:
  Checker(const Program& program, const Machine& machine)
      : program_(program), machine_(machine), entries_(program.blocks.size()) {}

  // Facts only shrink as more paths are seen, so an input that is wrong now stays wrong.
  void run() {
    entries_[ir::kEntry] = Facts();
    std::set<Block> work{ir::kEntry};
    while (!work.empty()) {
      const Block block = work.extract(work.begin()).value();
      const Facts atExit = runBlock(block);
      for (const Edge& edge : program_.blocks[block].successors()) {
        Facts facts = atExit;
        for (const Move& move : program_.movesOn(edge)) apply(move, facts);
        facts.pass(program_.list(edge.arguments), program_.list(program_.blocks[edge.target].parameters));
        std::optional<Facts>& known = entries_[edge.target];
        if (!known) {
          known = std::move(facts);
        } else if (!known->meet(facts)) {
          continue;
        }
        work.insert(edge.target);
      }
    }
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

  void apply(const Move& move, Facts& facts) const {
    checkPlace(move.value, move.to);
    facts.apply(move, program_);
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

  void runInstruction(const Instruction& instruction, Facts& facts) const {
    const auto operands = program_.operandsOf(instruction);
    const auto inputs = program_.inputsOf(instruction);
    for (const Operand& operand : operands) checkPolicy(operand);
    for (const Operand& input : inputs) {
      const Location location = input.location;
      require(
          location.isNowhere() ? program_.virtuals[input.value].rebuilt : facts.holds(location, input.value),
          input.value, "is not where it is read");
      const bool clobbered = location.isRegister() && (instruction.clobbers & only(location.number)) != 0;
      require(!clobbered || input.policy == Policy::Fixed, input.value, "is in a clobbered register");
    }
    if (instruction.clobbers != 0) facts.clobber(instruction.clobbers);
    if (!instruction.hasResult) return;

    const Operand& result = operands[0];
    if (result.policy == Policy::Tied && result.location != inputs[0].location) {
      for (const Operand& input : inputs)
        require(input.location != result.location, input.value, "is overwritten too early");
    }
    facts.forget(result.value);
    facts.overwrite(result.location);
    facts.add(result.location, result.value);
  }

  Facts runBlock(Block block) {
    Facts facts = entries_[block].value();
    const Range range = program_.blocks[block].instructions;
    auto move = std::partition_point(program_.moves.begin(), program_.moves.end(),
                                     [&](const Move& each) { return each.before < range.start; });
    for (position_ = range.start; position_ < range.end; ++position_) {
      for (; move != program_.moves.end() && move->before == position_; ++move) apply(*move, facts);
      runInstruction(program_.instructions[position_], facts);
    }
    return facts;
  }

  const Program& program_;
  const Machine& machine_;
  Table<Block, std::optional<Facts>> entries_;
  uint32_t position_ = 0;
};

}  // namespace

void check(const Program& program, const Machine& machine) { Checker(program, machine).run(); }

}  // namespace whilec::regalloc
