// SSA construction (Cytron and others, 1991): variables leave memory and become values.
//
// A variable needs a block parameter wherever two of its assignments meet, which is on the iterated
// dominance frontier of the blocks that assign it. Then one walk down the dominator tree replaces each
// Get by the nearest value above it. Some graphs would need quadratically many arguments; a variable
// that would pass the budget simply stays in memory.
#include <algorithm>

#include "ir/frontiers.h"
#include "opt/edit.h"

namespace whilec::opt {
namespace {

class Promoter {
 public:
  explicit Promoter(Unit& unit)
      : function_(unit.function),
        flow_(unit.flow()),
        budget_(20'000 + int64_t{4} * function_.values.size()),
        assignedIn_(function_.variables.size()),
        crossesBlocks_(function_.variables.size()),
        promoted_(function_.variables.size()),
        newest_(function_.variables.size()) {}

  void run() {
    findAssignments();
    placeParameters();
    versions_.reserve(function_.values.size() / 2);
    for (const Block block : flow_.dominators.preorder()) rename(block);
    std::ranges::sort(function_.assignments);
  }

 private:
  using SsaVersion = Index<struct VersionTag>;
  struct VersionInfo {
    Value value;
    Block block;
    SsaVersion older;
    uint32_t copiedAt;  // the offset of the assignment, if that computed nothing of its own
  };

  void findAssignments() {
    for (const Block block : function_.blocks.keys()) {
      for (const Value value : function_.body(block)) {
        const Instruction& access = function_[value];
        if (access.op != Op::Get && access.op != Op::Set) continue;
        std::vector<Block>& assigning = assignedIn_[access.variable];
        if (!assigning.empty() && assigning.back() == block) continue;
        if (access.op == Op::Set) {
          assigning.push_back(block);
        } else {
          crossesBlocks_[access.variable] = true;
        }
      }
    }
  }

  void placeParameters() {
    IteratedFrontiers frontiers(function_, flow_);
    Table<Block, uint32_t> added(function_.blocks.size());
    std::vector<std::pair<Block, Variable>> parameters;
    for (const Variable variable : function_.variables.keys()) {
      promoted_[variable] = !crossesBlocks_[variable];
      if (promoted_[variable] || budget_ <= 0) continue;
      const std::vector<Block> joins = frontiers.of(assignedIn_[variable]);
      for (const Block join : joins) budget_ -= 1 + static_cast<int64_t>(flow_.predecessors[join].size());
      if (budget_ <= 0) continue;
      promoted_[variable] = true;
      for (const Block join : joins) parameters.emplace_back(join, variable);
    }

    // Each block's list moves to where it has room for the new parameters.
    for (const auto& [block, variable] : parameters) ++added[block];
    for (const Block block : function_.blocks.keys()) makeRoom(function_[block].parameters, added[block]);
    for (const auto& [block, variable] : parameters) {
      ValueList& list = function_[block].parameters;
      function_.lists[list.start + list.count++] = function_.values.add(
          {.op = Op::Parameter, .type = function_.typeOf(variable), .variable = variable, .block = block});
    }
    firstNew_ = Value(function_.values.size() - static_cast<uint32_t>(parameters.size()));
  }

  void makeRoom(ValueList& list, uint32_t extra) {
    if (extra == 0) return;
    const auto start = static_cast<uint32_t>(function_.lists.size());
    function_.lists.resize(start + list.count + extra);
    for (uint32_t i = 0; i < list.count; ++i) function_.lists[start + i] = function_.lists[list.start + i];
    list.start = start;
  }

  SsaVersion versionIn(Block block, Variable variable) {
    SsaVersion& version = newest_[variable];
    while (version && !flow_.dominators.dominates(versions_[version].block, block))
      version = versions_[version].older;
    return version;
  }
  Value valueIn(Block block, Variable variable) {
    const SsaVersion version = versionIn(block, variable);
    return version ? versions_[version].value : function_.constant(function_.typeOf(variable), 0);
  }
  void assign(Block block, Variable variable, Value value, uint32_t copiedAt = kNoOffset) {
    newest_[variable] = versions_.add({value, block, versionIn(block, variable), copiedAt});
  }

  Value argumentFor(Value parameter, Block from) {
    const Variable variable = function_[parameter].variable;
    const SsaVersion version = versionIn(from, variable);
    if (version && versions_[version].copiedAt != kNoOffset)
      function_.assignments.push_back({parameter, versions_[version].value, versions_[version].copiedAt});
    return valueIn(from, variable);
  }

  void rename(Block block) {
    for (const Value parameter : function_[function_[block].parameters]) {
      if (parameter >= firstNew_) assign(block, function_[parameter].variable, parameter);
    }
    const auto resolve = [&](Value& operand) { operand = function_.resolve(operand); };
    for (const Value value : function_.takeBody(block)) {
      for (Value& operand : function_.operands(value)) resolve(operand);
      const Op op = function_[value].op;
      const Variable variable = function_[value].variable;
      if (op == Op::Get && promoted_[variable]) {
        function_.replace(value, valueIn(block, variable));
      } else if (op == Op::Set && promoted_[variable]) {
        const Value assigned = function_[value].args[0];
        const bool isFresh = function_[assigned].block && !function_[assigned].variable;
        assign(block, variable, assigned, isFresh ? kNoOffset : function_[value].offset);
        if (isFresh) function_[assigned].variable = variable;
      } else if (op != Op::Copy) {
        function_.append(block, value);
      }
    }

    forEachExitOperand(function_, block, resolve);
    for (Edge& edge : function_[block].successors()) {
      const ValueList parameters = function_[edge.target].parameters;
      makeRoom(edge.arguments, parameters.count - edge.arguments.count);
      for (ValueList& list = edge.arguments; list.count < parameters.count; ++list.count) {
        function_.lists[list.start + list.count] = argumentFor(function_[parameters][list.count], block);
      }
    }
  }

  Function& function_;
  const Flow& flow_;
  int64_t budget_;  // of arguments; a program without computed jumps needs about one for each instruction
  Table<Variable, std::vector<Block>> assignedIn_;
  Table<Variable, bool> crossesBlocks_;  // some block reads it before it assigns it
  Table<Variable, bool> promoted_;
  Value firstNew_;
  Table<SsaVersion, VersionInfo> versions_;
  Table<Variable, SsaVersion> newest_;
};

}  // namespace

void promoteVariables(Unit& unit) { Promoter(unit).run(); }

}  // namespace whilec::opt
