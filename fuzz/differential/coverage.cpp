#include "differential/coverage.h"

#include <fmt/format.h>

#include <map>

#include "driver/compile.h"
#include "opt/vector/summary.h"

namespace whilec::trial {
namespace {

using ir::Type;
using opt::Hazard;
using opt::Role;

template <typename Item>
using Names = std::initializer_list<std::pair<Item, const char*>>;

const Names<Role> kRoles{{Role::Induction, "induction"},
                         {Role::Reduction, "reduction"},
                         {Role::Recurrence, "recurrence"},
                         {Role::Steady, "steady"},
                         {Role::Serial, "serial"}};
const Names<Type> kTypes{{Type::I32, "i32"}, {Type::I64, "i64"}, {Type::F64, "f64"}};
const Names<Hazard> kHazards{{Hazard::Exit, "exit"}, {Hazard::Check, "check"},
                             {Hazard::Bet, "bet"},   {Hazard::Size, "size"},
                             {Hazard::Fuel, "fuel"}, {Hazard::SerialExit, "serial"}};

// A value that a vectorised loop carries, with that loop's traits and one of its hazards.
struct VectorCase {
  Role role;
  Type type;
  int laneBits;
  bool isNest;
  Hazard hazard;

  auto operator<=>(const VectorCase&) const = default;

  bool canOccur() const {
    if (hazard == Hazard::Fuel && !isNest) return false;
    if (laneBits == 64) return true;
    // Narrow lanes hold no doubles, so only what stays scalar can be wide.
    return hazard != Hazard::Size && (type == Type::I32 || role == Role::Steady || role == Role::Serial);
  }
};
using Counts = std::map<VectorCase, int>;

void count(const Program& program, Counts& counts) {
  const Source source("random", program.text);
  Diagnostics diagnostics;
  std::optional<ir::Function> function =
      driver::translate(source, optionsFor(program, {.optimise = false}), diagnostics);
  const auto note = [&](const opt::LoopSummary& loop) {
    for (const auto& [role, type] : loop.carried) {
      for (const Hazard hazard : loop.hazards) ++counts[{role, type, loop.laneBits, loop.isNest, hazard}];
    }
  };
  if (function) opt::optimise(*function, {}, {}, {.onVectorLoop = note});
}

struct Reach {
  int possible = 0;
  int reached = 0;
};

// A dash stands for what cannot occur.
void printCells(const Counts& counts, VectorCase row, Reach& reach) {
  for (const auto& [hazard, name] : kHazards) {
    row.hazard = hazard;
    const auto found = counts.find(row);
    const bool isReached = found != counts.end();
    reach.possible += isReached || row.canOccur() ? 1 : 0;
    reach.reached += isReached ? 1 : 0;
    fmt::print("{:>7}", isReached ? std::to_string(found->second) : row.canOccur() ? "0" : "-");
  }
  fmt::print("\n");
}

}  // namespace

int reportCoverage(const RunnerArguments& arguments) {
  Counts counts;
  for (const NamedLanguage& named : arguments.languages) {
    for (const uint64_t seed : arguments.seeds()) count(generate(named.language, seed), counts);
  }
  fmt::print("role       type lanes loop");
  for (const auto& [hazard, name] : kHazards) fmt::print("{:>7}", name);
  fmt::print("\n");
  Reach reach;
  for (const auto& [role, roleName] : kRoles) {
    for (const auto& [type, typeName] : kTypes) {
      for (const int laneBits : {32, 64}) {
        for (const bool isNest : {false, true}) {
          fmt::print("{:11}{:5}{:<6}{}", roleName, typeName, laneBits, isNest ? "nest" : "flat");
          printCells(counts, {role, type, laneBits, isNest, {}}, reach);
        }
      }
    }
  }
  fmt::print("{} of {} cases were reached\n", reach.reached, reach.possible);
  return reach.possible - reach.reached;
}

}  // namespace whilec::trial
