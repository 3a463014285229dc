// The growth test: compiles each shape at two sizes, and fails if a stage's cost grows much faster than the
// program. Usage: test_growth FILE.shapes [SHAPE...]. It prints the program of a shape named with a size:
// arms=4000.
#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <map>
#include <stdexcept>

#include "counters.h"
#include "driver/compile.h"
#include "shapes.h"

namespace whilec::growth {
namespace {

// Eight times the size makes a linear cost 8 times as large, or up to 16 where a vector doubles, and a
// quadratic one 64 times.
constexpr int kSmall = 100;
constexpr int kLarge = 800;
constexpr uint64_t kMostGrowth = 24;

// A stage that idles on the small program may wake on the large, so it is judged as if it had had at least
// one part in so many of the whole. A shared table doubles in whichever stage happens to fill it.
struct Kind {
  std::string_view name;
  uint64_t parts;
};
constexpr Kind kSize{"instructions and edge arguments", 100};
constexpr Kind kSteps{"steps", 100};
constexpr Kind kBytes{"bytes allocated", 8};

struct Configuration {
  std::string_view options;
  bool optimise;
  bool verify;
  driver::Emit emit;
};

constexpr std::array kConfigurations{
    Configuration{"-O2", true, false, driver::Emit::Executable},
    Configuration{"-O0 --verify --emit asm", false, true, driver::Emit::Assembly},
    Configuration{"-O2 --verify --emit obj", true, true, driver::Emit::Object},
};

// For each kind of cost, its amount at each stage.
using Costs = std::map<std::string_view, std::map<std::string, uint64_t>>;

uint64_t sizeOf(const ir::Function& function) {
  uint64_t size = 0;
  for (uint32_t number = 0; number < function.blocks.size(); ++number) {
    const ir::Block block{number};
    size += 1 + function[block].parameters.count;
    for ([[maybe_unused]] const ir::Value value : function.body(block)) ++size;
    for (const ir::Edge& edge : function[block].successors()) size += edge.arguments.count;
  }
  return size;
}

uint64_t totalOf(const Costs& costs, Kind kind) {
  uint64_t total = 0;
  for (const auto& [stage, part] : costs.at(kind.name)) total += part;
  return total;
}

void checkGrowth(const Costs& small, Kind kind, const std::string& stage, uint64_t amount) {
  const auto& stages = small.at(kind.name);
  const uint64_t before = stages.contains(stage) ? stages.at(stage) : 0;
  if (amount > kMostGrowth * std::max(before, totalOf(small, kind) / kind.parts)) {
    throw std::runtime_error(fmt::format("{} at '{}' grow from {} to {}", kind.name, stage, before, amount));
  }
}

// A pass with a steep cost may leave the large program alone for its size. Then the small one shows it.
void checkFall(const Costs& small, const Costs& large, Kind kind) {
  const uint64_t before = totalOf(small, kind);
  const uint64_t after = totalOf(large, kind);
  if (before > kMostGrowth * after)
    throw std::runtime_error(fmt::format("{} fall from {} to {}", kind.name, before, after));
}

// Given the small program's costs, it measures the large one, and throws at the first stage that outgrows
// them.
Costs measure(const Shape& shape, driver::Options options, const Costs* small) {
  const Source source(shape.name, shape.program(small == nullptr ? kSmall : kLarge));
  Costs costs;
  const auto add = [&](Kind kind, std::string_view stage, uint64_t amount) {
    const uint64_t total = costs[kind.name][std::string(stage)] += amount;
    if (small != nullptr) checkGrowth(*small, kind, std::string(stage), total);
  };

  // The counts start again after each measurement, to leave out its own cost.
  uint64_t bytes = 0;
  uint64_t steps = 0;
  const auto restart = [&] {
    bytes = bytesAllocated();
    steps = stepsTaken();
  };
  options.onStage = [&](std::string_view stage) {
    const uint64_t newSteps = stepsTaken() - steps;
    add(kBytes, stage, bytesAllocated() - bytes);
    add(kSteps, stage, newSteps);
    restart();
  };
  options.onPass = [&](std::string_view pass, const ir::Function& function) {
    add(kSize, pass, sizeOf(function));
    restart();
  };

  Diagnostics diagnostics;
  restart();
  if (driver::compile(source, options, diagnostics).has_value() == shape.isFaulty()) {
    throw std::runtime_error(shape.isFaulty() ? "it has no error" : "it has errors");
  }
  options.onStage("the end");
  return costs;
}

bool growsLinearly(const Shape& shape, lang::Language language) {
  for (const Configuration& configuration : kConfigurations) {
    driver::Options options;
    options.language = language;
    if (lang::whilelang::Extensions all; shape.isExtended() && !all.add("all"))
      options.dialect = withExtensions(*options.dialect, all);
    options.optimise = configuration.optimise;
    options.verify = configuration.verify;
    options.emit = configuration.emit;
    try {
      const Costs small = measure(shape, options, nullptr);
      const Costs large = measure(shape, options, &small);
      for (const Kind kind : {kSteps, kBytes}) checkFall(small, large, kind);
    } catch (const std::exception& error) {
      fmt::print(stderr, "{}, {}: {}\n", shape.name, configuration.options, error.what());
      return false;
    }
  }
  return true;
}

int run(const std::string& path, const std::vector<std::string>& chosen) {
  const lang::Language language = path.ends_with("while.shapes")   ? lang::Language::While
                                  : path.ends_with("basic.shapes") ? lang::Language::Basic
                                                                   : lang::Language::Pseudo;
  int tried = 0;
  int failed = 0;
  for (const Shape& shape : readShapes(path)) {
    if (!chosen.empty() && chosen.front().starts_with(shape.name + "=")) {
      fmt::print("{}", shape.program(std::stoi(chosen.front().substr(shape.name.size() + 1))));
      return 0;
    }
    if (!chosen.empty() && std::find(chosen.begin(), chosen.end(), shape.name) == chosen.end()) continue;
    ++tried;
    if (!growsLinearly(shape, language)) ++failed;
  }
  fmt::print("{} of {} shapes grow too fast from size {} to {}.\n", failed, tried, kSmall, kLarge);
  return tried > 0 && failed == 0 ? 0 : 1;
}

}  // namespace
}  // namespace whilec::growth

int main(int count, char** words) {
  if (count >= 2) return whilec::growth::run(words[1], {words + 2, words + count});
  fmt::print(stderr, "usage: test_growth FILE.shapes [SHAPE... | SHAPE=SIZE]\n");
  return 2;
}
