// Random programs as they are, in a random layout, and with random slips.
#include "trial/generate/random.h"

#include "grade/suite/suite.h"

namespace whilec::grade {
namespace {

constexpr size_t kLongest = 5000;
constexpr int kSlipsEach = 6;

std::string scrambled(const Texts& words, const Dialect& dialect, trial::Random& random) {
  std::string text;
  for (const std::string& word : words) {
    text += word;
    text += random.percent(3) ? (dialect.hasLineComments ? "# a note; end\n" : "# a\nnote; end #")
                              : random.pick({" ", " ", " ", "  ", "\n", "\t"});
  }
  return text + '\n';
}

std::string withSlip(Texts words, trial::Random& random) {
  const std::string other = random.pick(words);
  const size_t place = random.below(words.size() - 1);
  switch (random.below(5)) {
    case 0: words[place].clear(); break;
    case 1: std::swap(words[place], words[place + 1]); break;
    case 2: words[place] += ' ' + other; break;
    case 3: words[place] = random.pick({"true", "1", "missing", "=", "and", "+"}); break;
    default: words[place] = other;
  }
  return joined(words);
}

}  // namespace

void addRandomCases(Suite& suite, uint64_t seed, unsigned count) {
  if (!suite.begin(topics::kRandomPrograms) && !suite.begin(topics::kRandomSlips)) return;
  trial::Random random(seed);
  while (count > 0) {
    const Program program = trial::generateWhile(random.bits(64), suite.dialect(), trial::Style::Portable);
    if (program.text.size() > kLongest || !verdictOn(program).isFair) continue;
    const trial::Pieces pieces = trial::splitPieces(program.text, suite.dialect());
    const Texts words(pieces.begin(), pieces.end());
    suite.begin(topics::kRandomPrograms, Packing::Alone);
    suite.add(--count % 4 == 3 ? scrambled(words, suite.dialect(), random)
                               : trial::layOut(program.text, suite.dialect()),
              program.input);
    suite.begin(topics::kRandomSlips);
    for (int slip = 0; slip < kSlipsEach; ++slip) {
      const Program spoiled{.dialect = program.dialect, .text = withSlip(words, random)};
      if (trial::faultOf(spoiled) != Fault::None) suite.addTidy(spoiled.text);
    }
  }
}

}  // namespace whilec::grade
