// SSA construction (Cytron and others, 1991): variables leave memory and become values.
//
// A variable needs a block parameter wherever two of its assignments meet, which is on the iterated
// dominance frontier of the blocks that assign it. Then one walk down the dominator tree replaces each
// Get by the nearest value above it. Some graphs would need quadratically many arguments; a variable
// that would pass the budget simply stays in memory.
#include <algorithm>

#include "opt/edit.h"

namespace whilec::opt {
namespace {

// For each key a list of blocks, all in one vector.
template <typename Key>
class BlockLists {
 public:
  explicit BlockLists(uint32_t keys) : heads_(keys, kEnd) {}

  // Returns false if the block was the last one added for this key.
  bool add(Key key, Block block) {
    if (heads_[key] != kEnd && links_[heads_[key]].block == block) return false;
    links_.push_back({block, heads_[key]});
    heads_[key] = static_cast<uint32_t>(links_.size() - 1);
    return true;
  }
  Block latest(Key key) const { return heads_[key] == kEnd ? Block() : links_[heads_[key]].block; }
  template <typename Visit>
  void forEach(Key key, Visit visit) const {
    for (uint32_t link = heads_[key]; link != kEnd; link = links_[link].next) visit(links_[link].block);
  }

 private:
  static constexpr uint32_t kEnd = UINT32_MAX;
  struct Link {
    Block block;
    uint32_t next;
  };
  Table<Key, uint32_t> heads_;
  std::vector<Link> links_;
};

class Promoter {
 public:
  explicit Promoter(Unit& unit)
      : function_(unit.function),
        flow_(unit.flow()),
        budget_(20'000 + int64_t{16} * function_.values.size()),
        frontiers_(function_.blocks.size()),
        assignedIn_(function_.variables.size()),
        crossesBlocks_(function_.variables.size()),
        promoted_(function_.variables.size()),
        newest_(function_.variables.size()) {}

  void run() {
    findFrontiers();
    findAssignments();
    placeParameters();
    versions_.reserve(function_.values.size() / 2);
    for (const Block block : flow_.dominators.preorder()) rename(block);
    std::ranges::sort(function_.assignments);
  }

 private:
  using Version = Index<struct VersionTag>;
  struct VersionInfo {
    Value value;
    Block block;
    Version older;
    uint32_t copiedAt;  // the offset of the assignment, if that computed nothing of its own
  };

  void findFrontiers() {
    for (const Block join : function_.blocks.keys()) {
      for (const Arc arc : flow_.predecessors[join]) {
        Block block = arc.from;
        while (block != flow_.dominators.parent(join) && --budget_ > 0 && frontiers_.add(block, join)) {
          block = flow_.dominators.parent(block);
        }
      }
    }
  }

  void findAssignments() {
    for (const Block block : function_.blocks.keys()) {
      for (const Value value : function_.body(block)) {
        const Instruction& access = function_[value];
        if (access.op == Op::Set) assignedIn_.add(access.variable, block);
        if (access.op == Op::Get && assignedIn_.latest(access.variable) != block)
          crossesBlocks_[access.variable] = true;
      }
    }
  }

  void placeParameters() {
    Table<Block, Variable> markedFor(function_.blocks.size());
    Table<Block, uint32_t> added(function_.blocks.size());
    std::vector<std::pair<Block, Variable>> parameters;
    for (const Variable variable : function_.variables.keys()) {
      promoted_[variable] = true;
      if (!crossesBlocks_[variable]) continue;
      const size_t first = parameters.size();
      const auto spreadFrom = [&](Block block) {
        if (budget_ <= 0) return;
        frontiers_.forEach(block, [&](Block join) {
          --budget_;
          if (markedFor[join] == variable) return;
          markedFor[join] = variable;
          parameters.emplace_back(join, variable);
          budget_ -= static_cast<int64_t>(flow_.predecessors[join].size());
        });
      };
      assignedIn_.forEach(variable, spreadFrom);
      for (size_t next = first; next < parameters.size(); ++next) spreadFrom(parameters[next].first);
      if (budget_ <= 0) {
        promoted_[variable] = false;
        parameters.resize(first);
      }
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

  Version versionIn(Block block, Variable variable) {
    Version& version = newest_[variable];
    while (version && !flow_.dominators.dominates(versions_[version].block, block))
      version = versions_[version].older;
    return version;
  }
  Value valueIn(Block block, Variable variable) {
    const Version version = versionIn(block, variable);
    return version ? versions_[version].value : function_.constant(function_.typeOf(variable), 0);
  }
  void assign(Block block, Variable variable, Value value, uint32_t copiedAt = kNoOffset) {
    newest_[variable] = versions_.add({value, block, versionIn(block, variable), copiedAt});
  }

  Value argumentFor(Value parameter, Block from) {
    const Variable variable = function_[parameter].variable;
    const Version version = versionIn(from, variable);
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
  int64_t budget_;
  BlockLists<Block> frontiers_;
  BlockLists<Variable> assignedIn_;
  Table<Variable, bool> crossesBlocks_;  // some block reads it before it assigns it
  Table<Variable, bool> promoted_;
  Value firstNew_;
  Table<Version, VersionInfo> versions_;
  Table<Variable, Version> newest_;
};

}  // namespace

void promoteVariables(Unit& unit) { Promoter(unit).run(); }

}  // namespace whilec::opt
