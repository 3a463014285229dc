// Seeded choices. The standard fixes the engine's numbers but not its distributions, so none is used.
#pragma once

#include <cstdint>
#include <initializer_list>
#include <random>
#include <vector>

namespace whilec::trial {

class Random {
 public:
  explicit Random(uint64_t seed) : engine_(seed) {}

  uint64_t bits(int count) { return engine_() >> (64 - count); }
  int below(size_t limit) { return static_cast<int>(engine_() % limit); }
  int between(int least, int most) { return least + below(most - least + 1); }
  bool percent(int chance) { return below(100) < chance; }

  template <typename Item>
  Item pick(std::initializer_list<Item> items) {
    return items.begin()[below(items.size())];
  }
  template <typename Item>
  Item pick(const std::vector<Item>& items) {
    return items[below(items.size())];
  }

 private:
  std::mt19937_64 engine_;
};

}  // namespace whilec::trial
