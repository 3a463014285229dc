// The runtime's strings against std::string.
#include <algorithm>
#include <array>
#include <random>
#include <string>
#include <vector>

#include "catch.h"
#include "runtime/core/heap.h"
#include "runtime/simulated/simulation.h"

namespace whilec::runtime {
namespace {

constexpr size_t kMebibyte = size_t{1} << 20;

// A string variable, handled as compiled code handles it.
struct Variable {
  Buffer buffer;
  char* data = nullptr;
  size_t length = 0;

  std::string_view view() const { return {data, length}; }
  void assign(std::string_view text) {
    data = whilec_assign_string(&buffer, text.data(), text.size());
    length = text.size();
  }
  void append(std::string_view text) {
    data = whilec_append_string(&buffer, data, length, text.data(), text.size());
    length += text.size();
  }
  void prepend(std::string_view text) {
    data = whilec_prepend_string(&buffer, data, length, text.data(), text.size());
    length += text.size();
  }
  void pushBack(char byte) {
    if (data + length == buffer.limit) data = whilec_room_after(&buffer, data, length);
    data[length++] = byte;
  }
  void pushFront(char byte) {
    if (data == buffer.start) data = whilec_room_before(&buffer, data, length);
    *--data = byte;
    ++length;
  }
  void narrow(size_t start, size_t count) {
    data += start;
    length = count;
  }
  void fit() { data = whilec_fit_string(&buffer, data, length); }
};

void changeAtRandom(uint32_t seed, size_t longest, int rounds) {
  std::mt19937 random(seed);
  std::array<Variable, 3> variables;
  std::array<std::string, 3> models;
  for (int round = 0; round < rounds; ++round) {
    const size_t target = random() % variables.size();
    const size_t source = random() % variables.size();
    Variable& variable = variables[target];
    std::string& model = models[target];
    // The piece is viewed before the variable is narrowed, so it may lie on either side of what is left.
    const size_t skipped = random() % 2 == 0 ? 0 : random() % (models[source].size() + 1);
    const std::string_view piece = variables[source].view().substr(skipped);
    const std::string copy(piece);
    if (model.size() > longest || random() % 8 == 0) {
      const size_t start = random() % 2 == 0 ? 0 : random() % (model.size() + 1);
      model = model.substr(start, random() % (model.size() - start + 1));
      variable.narrow(start, model.size());
    }
    const auto byte = static_cast<char>(random());
    switch (random() % 6) {
      case 0: variable.assign(piece), model = copy; break;
      case 1: variable.append(piece), model += copy; break;
      case 2: variable.prepend(piece), model.insert(0, copy); break;
      case 3: variable.pushBack(byte), model += byte; break;
      case 4: variable.pushFront(byte), model.insert(0, 1, byte); break;
      default: variable.fit(); break;
    }
    for (size_t each = 0; each < models.size(); ++each) {
      if (variables[each].view() != models[each]) FAIL("seed " << seed << ", round " << round);
    }
  }
  for (const Variable& variable : variables) heap::release(variable.buffer);
}

TEST_CASE("strings behave as std::string does, also with views of themselves") {
  Simulation world;
  CHECK(world.run([] {
    changeAtRandom(1, 40, 100'000);
    changeAtRandom(2, 3000, 50'000);
    changeAtRandom(3, 300'000, 5000);
  }) == 0);
}

TEST_CASE("strings leak nothing: the same work again needs no more memory") {
  Simulation world;
  world.run([&] {
    const auto work = [] { changeAtRandom(4, 300'000, 2000); };
    work();
    const size_t afterOnce = world.memoryMapped;
    for (int again = 0; again < 20; ++again) work();
    CHECK(world.memoryMapped == afterOnce);
  });
  CHECK(world.errors.empty());
}

TEST_CASE("growth at both ends copies each byte a few times only") {
  Simulation world;
  world.run([] {
    Variable variable;
    size_t copied = 0;
    for (int round = 0; round < 1'000'000; ++round) {
      const char* before = variable.buffer.start;
      round % 2 == 0 ? variable.pushBack('a') : variable.prepend("b");
      if (variable.buffer.start != before) copied += variable.length;
    }
    CHECK(copied < 8 * variable.length);
  });
  CHECK(world.errors.empty());
}

TEST_CASE("a queue stays small, and a huge string gives its memory back") {
  Simulation world{.memoryLimit = 100 * kMebibyte};
  CHECK(world.run([&] {
    Variable variable;
    variable.assign("a queue");
    for (int round = 0; round < 1'000'000; ++round) {
      variable.append("0123456789");
      variable.narrow(10, variable.length - 10);
    }
    CHECK(world.memoryMapped < kMebibyte);
    while (variable.length < 20 * kMebibyte) variable.append(variable.view());
    variable.narrow(0, 3);
    variable.fit();
    CHECK(variable.view() == "345");
    CHECK(world.memoryMapped < 9 * kMebibyte);
    while (true) variable.append(variable.view());
  }) == 3);
  CHECK(world.errors == "runtime error: out of memory\n");
}

int signOf(int number) { return (number > 0) - (number < 0); }

// Each text lies in a block of its exact size, so that a sanitizer sees any read past it.
void checkSearch(std::string_view text, std::string_view part) {
  const std::vector<char> left(text.begin(), text.end());
  const std::vector<char> right(part.begin(), part.end());
  const size_t shared = std::min(text.size(), part.size());
  const char last = part.empty() ? '\0' : part.back();
  const std::string lastAsText(last == 0 ? 0 : 1, last);
  const bool agrees =
      whilec_contains_text(left.data(), left.size(), right.data(), right.size()) ==
          (text.find(part) != text.npos) &&
      signOf(whilec_compare_texts(left.data(), left.size(), right.data(), right.size())) ==
          signOf(text.compare(part)) &&
      whilec_equal_bytes(left.data(), right.data(), shared) ==
          (text.substr(0, shared) == part.substr(0, shared)) &&
      whilec_contains_character(left.data(), left.size(), last) == (text.find(lastAsText) != text.npos) &&
      signOf(whilec_compare_character(last, left.data(), left.size())) == signOf(lastAsText.compare(text));
  if (!agrees) FAIL(std::string(text) << " and " << std::string(part));
}

TEST_CASE("search and comparison agree with std::string") {
  std::mt19937 random(5);
  for (int round = 0; round < 40'000; ++round) {
    // A repeated motif with a few flaws has many near matches, which forces the two-way search.
    std::string text(random() % (round % 4 == 0 ? 900 : 50), 'a');
    const size_t period = 1 + random() % 5;
    for (size_t place = 0; place < text.size(); ++place) {
      text[place] = place < period ? "ab\xE0"[random() % 3] : text[place - period];
    }
    const auto spoil = [&](std::string& bytes) {
      for (size_t flaws = random() % 3; flaws > 0 && !bytes.empty(); --flaws)
        bytes[random() % bytes.size()] ^= 3;
    };
    spoil(text);
    const size_t start = random() % 2 == 0 ? 0 : random() % (text.size() + 1);
    std::string part = text.substr(start, random() % 200);
    spoil(part);
    checkSearch(text, part);
  }
  const std::string half(kMebibyte, 'a');
  const std::string part = half + 'b' + half;
  std::string text(8 * kMebibyte, 'a');
  CHECK(whilec_contains_text(text.data(), text.size(), part.data(), part.size()) == 0);
  text[6 * kMebibyte] = 'b';
  CHECK(whilec_contains_text(text.data(), text.size(), part.data(), part.size()) == 1);
}

}  // namespace
}  // namespace whilec::runtime
