// Loops that go along an array or a string, up to its end or past it, for whole vectors to load and store.
#include "trial/generate/nests/nest.h"

namespace whilec::trial {

// Gives false if it has written nothing.
bool NestWriter::sweep() {
  int size = random_.pick({128, 192, 256, 400});
  size += random_.between(-2, 2);
  if (language_ == lang::Language::Pseudo && random_.percent(20)) {
    stringSweep(size);
    return true;
  }
  const Snippet array = writer_.freshName("row");
  if (!random_.percent(70) || !writer_.declareArray(array, size)) return false;
  arraySweep(array, size);
  return true;
}

void NestWriter::eachPosition(int size, const std::function<void(const Snippet&)>& body) {
  const Snippet position = newWhole("position", "0");
  beginLoop(spell({position, "<", given(size)}), size);
  body(position);
  assign(position, spell({position, "+", "1"}));
  endLoop();
}

// The distances between its accesses lie on both sides of a batch's length.
void NestWriter::arraySweep(const Snippet& first, int size) {
  const std::vector<Snippet> arrays{first, writer_.freshName("row")};
  writer_.declareArray(arrays[1], size);
  const auto at = [](const Snippet& array, const Snippet& position) {
    return join({array, "[", position, "]"});
  };
  for (const Snippet& array : arrays) {
    eachPosition(size, [&](const Snippet& position) {
      assign(at(array, position),
             spell({spell({spell({position, "*", position}), "*", invariant()}), "%", "1009"}));
    });
  }

  const Visible outside = scope();
  const int reach = random_.pick({0, 0, 1, 2, 15, 16, 63, 64, 65});
  const int rounds = size - reach + (writer_.risky_ ? random_.below(3) : -random_.pick({0, 0, 0, 1, 30}));
  mostLoops_ = 1;
  openTotals();
  eachPosition(rounds, [&](const Snippet& position) {
    counters_.push_back(position);
    wholes_.push_back(position);
    const auto element = [&] {
      const Snippet array = random_.pick(arrays);
      return at(array, random_.percent(60) ? position : spell({position, "+", given(reach)}));
    };
    for (int steps = random_.between(1, 4); steps > 0; --steps) {
      const bool isFixed = random_.percent(10);
      wholes_.push_back(newWhole("value", isFixed ? at(first, given(random_.below(size))) : element()));
      if (random_.percent(40)) continue;
      const bool isGuarded = random_.percent(40);
      if (isGuarded) writer_.beginIf(condition());
      const Snippet place = element();
      assign(place, whole(2));
      if (isGuarded) writer_.endIf();
    }
    updateTotals(outside);
    if (random_.percent(15)) report();
  });
  closeTotals(outside);

  for (const Snippet& array : arrays) {
    const Snippet digest = newWhole("digest", "0");
    eachPosition(size, [&](const Snippet& position) {
      assign(digest, spell({spell({digest, "*", "31"}), "+", at(array, position)}));
    });
    writer_.print(digest);
  }
}

// The loop ends at a count, at the terminator, or at a chosen letter.
void NestWriter::stringSweep(int size) {
  const Snippet text = writer_.freshName("text");
  Snippet letters;
  for (int count = 0; count < size; ++count)
    letters += random_.percent(1) ? "è" : random_.pick({"a", "a", "b", "z"});
  writer_.declareString(text);
  writer_.readAtStart(text, letters + random_.pick({"", "7"}));

  const Visible outside = scope();
  mostLoops_ = 1;
  openTotals();
  const Snippet position = newWhole("position", given(random_.pick({0, 0, 0, 1, 30, -1})));
  const auto letterAt = [&](const Snippet& place) { return spell({text, "*", place}); };
  const Snippet counted = spell({position, "<", given(size + random_.pick({-70, -1, 0, 0, 1, 70}))});
  beginLoop(random_.pick({counted, counted, spell({letterAt(position), "!=", "0"}),
                          spell({counted, "&&", spell({letterAt(position), "!=", "'7'"})})}),
            size);
  counters_.push_back(position);
  wholes_.push_back(position);
  for (int count = random_.pick({1, 1, 2}); count > 0; --count) {
    const Snippet place =
        random_.percent(60) ? position : spell({position, "+", given(random_.between(-1, 70))});
    wholes_.push_back(newWhole("letter", spell({"0", "+", letterAt(place)})));
  }
  round(random_.pick({0, 0, 1}));
  updateTotals(outside);
  assign(position, spell({position, "+", "1"}));
  endLoop();
  closeTotals(outside);
  writer_.print(position);
}

}  // namespace whilec::trial
