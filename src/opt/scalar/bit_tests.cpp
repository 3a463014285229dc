// Turns `c = 'a' or c = 'e' or c = 'i'`, once it is free of branches, into a test of one bit in a mask.
#include <algorithm>

#include "opt/edit.h"

namespace whilec::opt {
namespace {

// The value that a tree of `or`s compares for equality, and the constants that it is compared with.
struct Members {
  Value tested{};
  std::vector<int64_t> constants{};
};

bool collect(const Function& function, Value value, Members& members, int depth = 0) {
  constexpr int kMostMembers = 32;
  const Instruction& part = function[value];
  if (depth > kMostMembers || members.constants.size() > kMostMembers) return false;
  if (part.op == Op::Or)
    return collect(function, part.args[0], members, depth + 1) &&
           collect(function, part.args[1], members, depth + 1);
  if (part.op != Op::Compare || part.relation != Relation::Equal || part.type != Type::I32) return false;
  if (!function.isConstant(part.args[1]) || function[part.args[1]].type != Type::I32) return false;
  if (members.tested && members.tested != part.args[0]) return false;
  members.tested = part.args[0];
  members.constants.push_back(function[part.args[1]].integer());
  return true;
}

}  // namespace

void testSetsByBits(Unit& unit) {
  constexpr size_t kFewestMembers = 3;
  Function& function = unit.function;
  const Flow& flow = unit.flow();
  Builder builder(function);
  for (const Block block : function.blocks.keys()) {
    if (!flow.loopOf[block]) continue;
    builder.enter(block);
    // A replaced `or` would hide its members from the one that it is part of.
    std::vector<std::pair<Value, Value>> replacements;
    for (const Value value : function.takeBody(block)) {
      Members members;
      if (function[value].op == Op::Or && collect(function, value, members) &&
          members.constants.size() >= kFewestMembers) {
        const auto [lowest, highest] = std::ranges::minmax(members.constants);
        if (highest - lowest < 32) {
          int64_t bits = 0;
          for (const int64_t member : members.constants) bits |= int64_t{1} << (member - lowest);
          builder.at(function[value].offset);
          replacements.emplace_back(value, builder.binary(Op::TestBit, builder.integer(bits),
                                                          builder.binary(Op::Sub, members.tested, lowest)));
        }
      }
      function.append(block, value);
    }
    for (const auto& [value, test] : replacements) function.replace(value, test);
  }
}

}  // namespace whilec::opt
