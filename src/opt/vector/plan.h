// How the work of a round is shared between vectors and scalar code.
//
// Rounds run in batches, one round in each lane. Before the vectors, scalar code runs the recurrences
// ahead. After them, it replays the serial part of each round in order: prints, sums of doubles, and all
// else that depends on the round before. This is loop distribution, a batch at a time.
#pragma once

#include "opt/analysis/interval.h"
#include "opt/vector/carried.h"
#include "opt/vector/memory_plan.h"

namespace whilec::opt {

// What to do with values and instructions that vectors cannot deal with.
enum class Strategy : uint8_t {
  Replay,     // leave them to the serial part
  Speculate,  // bet that no round reaches or changes them, and hand back a round that does
};

// What range analysis knows. In a long program it is not asked, and knows nothing.
struct Intervals {
  const Function& function;
  Table<Value, Interval> known;

  Interval of(Value value) const {
    return value.number < known.size() ? known[value] : everything(function[value].type);
  }
};

struct Plan {
  explicit Plan(Nest planned) : nest(std::move(planned)) {}

  bool isSerial(Value value) const { return serial.contains(nest.resolve(value)); }
  // Whether the value may differ between the lanes that run `block`; if not, it is uniform.
  bool varies(Value value, Block block) const;
  bool isCounted(Arc arc) const { return countedExits.contains(keyOf(arc)); }
  // Whether whole vectors can make this load or store.
  bool isInLanes(Value access) const { return memory.starts.contains(access); }
  bool has(Role role) const;
  bool replays() const { return !serial.empty(); }
  // Whether the lanes run this inner loop, or any, which would otherwise be left to the replay.
  bool runsInLanes(Loop inner) const { return !serialBlocks.contains(nest.flow->loops[inner].header); }
  bool runsInnerLoops() const;
  // Whether the way on from a block depends on the serial part.
  bool isOpaque(Block block) const { return opaque.contains(block); }

  Nest nest;
  std::vector<Carried> carried;  // in the order of the header's parameters
  std::vector<Bet> bets;
  MemoryPlan memory;
  std::set<Value> wholeLeaves;        // doubles that must be whole when the vectors start
  std::set<uint32_t> countedExits;    // taken in a round that is known before the loop starts
  std::vector<Arc> exitsTestedFirst;  // before any inner loop runs

  std::set<Value> ahead;     // the recurrences' formulas
  std::set<Value> parallel;  // what the vectors compute
  std::set<Value> serial;    // what the replay computes
  std::set<Block> opaque;
  std::set<Block> serialBlocks;  // only the replay runs them

  std::set<Value> varying;
  std::set<Loop> divergent;                    // lanes leave these in different rounds
  std::map<Loop, std::vector<Value>> results;  // the parallel values that are used after each inner loop
  bool hasWideLanes = false;                   // a lane or a buffer holds a double or an I64
  bool needsDryRun = false;                    // the replay must find its exit before it has any effect
  bool stopsEarly = false;                     // the loop has an exit that is not counted
  // The replay may find that a round never came to an inner loop that its lane has run.
  bool mayLeaveBeforeInnerLoop = false;
  bool speculates = false;
  const Intervals* intervals = nullptr;
  size_t buffers = 0;  // in the scratch memory, at most
};

// Nothing if the vectors would have no part. `counted` are the exits whose round is known beforehand.
std::optional<Plan> planVectors(const Nest& nest, Evolution& evolution, std::span<const Arc> counted,
                                const MemoryPlan& memory, Strategy strategy, bool runAhead);

// Fills in `varying`, `divergent` and `results`.
void findDivergence(Plan& plan);

}  // namespace whilec::opt
