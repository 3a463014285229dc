// A beam search: it starts from the best single traits, and adds to each for as long as that helps.
#include "grade/triage/signature.h"

#include <array>
#include <bit>
#include <cmath>

namespace whilec::grade {
namespace {

constexpr size_t kBeam = 6;
constexpr size_t kLongest = 3;

// Many failures are good, but few passes matter more: else one wide signature would hide several bugs.
// What most programs have says nothing, however many failures there are.
double merit(size_t failing, size_t passing, size_t allPassing) {
  const double share = static_cast<double>(failing) / static_cast<double>(failing + passing + 1);
  const double rarity = 1 - static_cast<double>(passing) / static_cast<double>(allPassing + 1);
  return static_cast<double>(failing) * std::pow(share * rarity, 3);
}

using Bits = std::vector<uint64_t>;

size_t countBits(const Bits& bits) {
  size_t count = 0;
  for (uint64_t word : bits) count += std::popcount(word);
  return count;
}

struct Hypothesis {
  Signature signature;
  std::array<Bits, 3> matched;  // of the failing, passing and untried programs
  size_t allPassing = 0;
  // Between equals, the one that says less about what has not been tried is safer.
  std::pair<double, ptrdiff_t> rank{};

  void weigh() {
    rank = {merit(countBits(matched[0]) + 1, countBits(matched[1]), allPassing),
            -static_cast<ptrdiff_t>(countBits(matched[2]))};
  }
};

std::vector<Hypothesis> singleTraits(const Traits& culprit, const Evidence& evidence) {
  std::vector<Hypothesis> singles(culprit.size());
  const std::array groups{&evidence.failing, &evidence.passing, &evidence.untried};
  for (size_t group = 0; group < groups.size(); ++group) {
    for (Hypothesis& single : singles) single.matched[group].resize(groups[group]->size() / 64 + 1);
    for (size_t program = 0; program < groups[group]->size(); ++program) {
      size_t place = 0;
      for (Trait trait : *(*groups[group])[program]) {
        while (place < culprit.size() && culprit[place] < trait) ++place;
        if (place == culprit.size()) break;
        if (culprit[place] == trait)
          singles[place].matched[group][program / 64] |= uint64_t{1} << program % 64;
      }
    }
  }
  for (size_t place = 0; place < culprit.size(); ++place) {
    singles[place].signature = {culprit[place]};
    singles[place].allPassing = evidence.passing.size();
    singles[place].weigh();
  }
  std::ranges::stable_sort(singles, std::greater(), &Hypothesis::rank);
  return singles;
}

Hypothesis both(Hypothesis hypothesis, const Hypothesis& single) {
  hypothesis.signature.insert(std::ranges::lower_bound(hypothesis.signature, single.signature[0]),
                              single.signature[0]);
  for (size_t group = 0; group < hypothesis.matched.size(); ++group) {
    for (size_t word = 0; word < single.matched[group].size(); ++word)
      hypothesis.matched[group][word] &= single.matched[group][word];
  }
  hypothesis.weigh();
  return hypothesis;
}

}  // namespace

Signature findSignature(const Traits& culprit, const Evidence& evidence) {
  if (evidence.passing.empty()) return {};
  const std::vector<Hypothesis> singles = singleTraits(culprit, evidence);
  Hypothesis best = singles.front();
  for (size_t start = 0; start < std::min(kBeam, singles.size()); ++start) {
    Hypothesis hypothesis = singles[start];
    for (size_t length = 1; length < kLongest && hypothesis.signature.size() == length; ++length) {
      const Hypothesis shorter = hypothesis;
      for (const Hypothesis& single : singles) {
        Hypothesis longer = both(shorter, single);
        if (longer.rank.first > hypothesis.rank.first) hypothesis = std::move(longer);
      }
    }
    if (hypothesis.rank > best.rank) best = std::move(hypothesis);
  }
  return best.signature;
}

bool mostlyFails(const Traits& traits, const Evidence& evidence) {
  const auto hasAll = [&](const Traits* program) { return matches(*program, traits); };
  constexpr ptrdiff_t kShrunk = 2;  // The two programs that are compared fail too.
  return std::ranges::count_if(evidence.failing, hasAll) + kShrunk >=
         std::ranges::count_if(evidence.passing, hasAll);
}

Signature strongestTrait(const Evidence& evidence) {
  Traits all;
  for (const Traits* traits : evidence.failing) all.insert(all.end(), traits->begin(), traits->end());
  std::ranges::sort(all);
  all.erase(std::unique(all.begin(), all.end()), all.end());
  return all.empty() ? Signature{}
                     : singleTraits(all, {evidence.failing, evidence.passing, {}}).front().signature;
}

}  // namespace whilec::grade
