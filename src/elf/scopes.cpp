#include "elf/scopes.h"

#include <algorithm>

namespace whilec::elf {
namespace {

// From this source offset on, this scope is the innermost.
struct Boundary {
  uint32_t offset;
  uint32_t scope;
};

std::vector<LexicalBlock> groupVariables(const x86::Code& code) {
  std::vector<const x86::PlacedVariable*> variables;
  for (const x86::PlacedVariable& variable : code.variables) variables.push_back(&variable);
  std::stable_sort(variables.begin(), variables.end(), [](const auto* left, const auto* right) {
    return left->info.scopeEnd > right->info.scopeEnd;
  });
  std::vector<LexicalBlock> scopes(1);
  for (const x86::PlacedVariable* variable : variables) {
    const uint32_t end = variable->info.scopeEnd;
    if (scopes.back().end != end) scopes.push_back({.start = end, .end = end});
    scopes.back().start = std::min(scopes.back().start, variable->info.declared);
    scopes.back().variables.push_back(variable);
  }
  std::stable_sort(scopes.begin(), scopes.end(), [](const LexicalBlock& left, const LexicalBlock& right) {
    return left.start < right.start;
  });
  return scopes;
}

std::vector<Boundary> nest(std::vector<LexicalBlock>& scopes) {
  std::vector<Boundary> boundaries{{0, 0}};
  uint32_t open = 0;
  const auto closeUpTo = [&](uint32_t offset) {
    for (; open != 0 && scopes[open].end <= offset; open = scopes[open].parent) {
      boundaries.push_back({scopes[open].end, scopes[open].parent});
    }
  };
  for (uint32_t number = 1; number < scopes.size(); ++number) {
    closeUpTo(scopes[number].start);
    scopes[number].parent = open;
    scopes[number].depth = scopes[open].depth + 1;
    boundaries.push_back({scopes[number].start, number});
    open = number;
  }
  closeUpTo(kNoOffset);
  return boundaries;
}

// Climbs from both scopes to the one that holds them, ending ranges on one side and starting them on the
// other.
void cross(std::vector<LexicalBlock>& scopes, uint32_t left, uint32_t entered, uint32_t address) {
  while (left != entered) {
    if (scopes[left].depth >= scopes[entered].depth) {
      scopes[left].ranges.back().end = address;
      left = scopes[left].parent;
    } else {
      scopes[entered].ranges.push_back({address, address});
      entered = scopes[entered].parent;
    }
  }
}

}  // namespace

std::vector<LexicalBlock> findScopes(const x86::Code& code, const x86::Encoding& encoding) {
  std::vector<LexicalBlock> scopes = groupVariables(code);
  if (scopes.size() == 1) return scopes;
  const std::vector<Boundary> boundaries = nest(scopes);
  uint32_t current = 0;
  for (size_t number = 0; number < code.instructions.size(); ++number) {
    const uint32_t offset = code.instructions[number].offset;
    if (offset == kNoOffset || encoding.bytesOf(number).empty()) continue;
    const auto after =
        std::partition_point(boundaries.begin(), boundaries.end(),
                             [&](const Boundary& boundary) { return boundary.offset <= offset; });
    cross(scopes, current, after[-1].scope, encoding.addresses[number]);
    current = after[-1].scope;
  }
  cross(scopes, current, 0, encoding.mainSize);
  return scopes;
}

}  // namespace whilec::elf
