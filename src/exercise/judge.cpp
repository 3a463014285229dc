#include "exercise/judge.h"

#include <algorithm>
#include <map>
#include <set>
#include <string>

namespace whilec::exercise {
namespace {

constexpr Message<1> kLineDiffers =
    defineMessage("exercise-line-differs", "line {line} of the output is not exactly as expected");
constexpr Message<2> kOtherNumber =
    defineMessage("exercise-other-number", "it prints {printed} where {expected} is expected");
constexpr Message<1> kExtraNumber =
    defineMessage("exercise-extra-number", "it prints {number}, which is no part of the answer");
constexpr Message<1> kMissing =
    defineMessage("exercise-missing", "{expected} is missing from the output, or is out of order");
constexpr Message<1> kOtherAnswer =
    defineMessage("exercise-other-answer", "it prints {words}, which is the answer to another case");

std::string withoutSpaceAtLineEnds(std::string_view text) {
  std::string result;
  for (const char byte : text) {
    if (byte == '\n') result.erase(result.find_last_not_of(" \t\r") + 1);
    result += byte;
  }
  return result.erase(result.find_last_not_of(" \t\r\n") + 1);
}

std::optional<Text> objectionToBytes(std::string_view expected, std::string_view printed) {
  const std::string left = withoutSpaceAtLineEnds(expected) + '\n';
  const std::string right = withoutSpaceAtLineEnds(printed) + '\n';
  if (left == right) return std::nullopt;
  return kLineDiffers(1 + std::count(left.begin(), std::ranges::mismatch(left, right).in1, '\n'));
}

// How often each number stands in an input.
using Occurrences = std::map<double, size_t>;

Occurrences numbersIn(std::string_view input) {
  const Transcript text = Transcript::of(input);
  Occurrences counts;
  for (const NumberTerm& number : termsOf(text, DecimalComma::No).numbers) ++counts[number.value];
  for (const NumberTerm& number : termsOf(text, DecimalComma::Yes).numbers) counts.emplace(number.value, 1);
  return counts;
}

// The label under which the answer is printed, if it has only one: other numbers there are answers too.
std::optional<std::string_view> onlyLabelOf(const NumberTerm& answer, const Terms& terms) {
  std::set<std::string_view> labels;
  for (const NumberTerm& number : terms.numbers) {
    if (answer.agreesWith(number)) labels.insert(number.label);
  }
  if (labels.size() != 1 || !hasLetter(*labels.begin())) return std::nullopt;
  return *labels.begin();
}

// For each printed number, whether the program may print it without its being part of the answer.
//
// If the task is to pick one of the inputs, a wrong answer repeats an input too. So then the others may be
// repeated only as often as they were given, and not in the words that announce the one that is `picked`.
std::vector<bool> findExcused(Occurrences inputs, const NumberTerm* picked, const Transcript& printed,
                              const Terms& terms) {
  const std::optional<std::string_view> announcement =
      picked != nullptr ? onlyLabelOf(*picked, terms) : std::nullopt;
  const auto repeatsInput = [&](const NumberTerm& number) {
    const auto input = inputs.find(number.value);
    if (input == inputs.end()) return false;
    if (picked == nullptr || picked->agreesWith(number)) return true;
    return number.label != announcement && input->second-- > 0;
  };
  std::vector<bool> excused;
  for (const NumberTerm& number : terms.numbers)
    excused.push_back(number.isLiteral || number.offset < printed.lastRead() || repeatsInput(number));
  return excused;
}

// An excused number may or may not be the next expected one, so this follows every reading at once, as an
// NFA does. A state is how many of the expected numbers have been seen.
std::optional<Text> objectionToNumbers(std::span<const NumberTerm> expected,
                                       std::span<const NumberTerm> printed,
                                       const std::vector<bool>& excused) {
  std::vector<size_t> states{0};  // rising
  std::vector<size_t> following;
  for (size_t index = 0; index < printed.size(); ++index) {
    const NumberTerm& number = printed[index];
    following.clear();
    for (const size_t seen : states) {
      if (excused[index] && (following.empty() || following.back() != seen)) following.push_back(seen);
      if (seen < expected.size() && expected[seen].agreesWith(number)) following.push_back(seen + 1);
    }
    if (following.empty() && states.back() == expected.size()) return kExtraNumber(quote(number.text));
    if (following.empty()) return kOtherNumber(quote(number.text), quote(expected[states.back()].text));
    states.swap(following);
  }
  if (states.back() == expected.size()) return std::nullopt;
  return kMissing(quote(expected[states.back()].text));
}

using WordList = std::vector<const WordTerm*>;

// Takes the first occurrences of the wanted words, in order, out of the list. Gives how many it found.
size_t takeOut(std::span<const WordTerm> wanted, WordList& words) {
  size_t found = 0;
  WordList rest;
  for (const WordTerm* word : words) {
    if (found < wanted.size() && word->folded == wanted[found].folded) {
      ++found;
    } else {
      rest.push_back(word);
    }
  }
  words = std::move(rest);
  return found;
}

bool holds(WordList words, std::span<const WordTerm> wanted) {
  return takeOut(wanted, words) == wanted.size();
}

// The places where the answer's words may be, from the likeliest to the whole output. Prompts come before a
// read, labels end in ':' or '?', and both are literal.
std::vector<WordList> placesOfAnswer(const Transcript& printed, const Terms& terms) {
  std::vector<WordList> places;
  const auto add = [&](const auto& belongs) {
    WordList& place = places.emplace_back();
    for (const WordTerm& word : terms.words) {
      if (belongs(word)) place.push_back(&word);
    }
  };
  add([](const WordTerm& word) { return !word.isLiteral; });
  for (const size_t start : {printed.lastRead(), printed.firstRead(), size_t{0}}) {
    add([start](const WordTerm& word) { return word.offset >= start && !word.isInLabel; });
    add([start](const WordTerm& word) { return word.offset >= start; });
  }
  return places;
}

std::string joinWords(std::span<const WordTerm> words) {
  std::string text;
  for (const WordTerm& word : words) text.append(text.empty() ? "" : " ").append(word.text);
  return text;
}

}  // namespace

Judge::Judge(std::span<const TestCase> cases) : cases_(cases) {
  for (const TestCase& test : cases) outputs_.push_back(Transcript::of(test.output));
  for (const Transcript& output : outputs_) expected_.push_back(termsOf(output));
  for (size_t index = 0; index < cases.size(); ++index) {
    const std::vector<NumberTerm>& numbers = expected_[index].numbers;
    picksInput_ =
        picksInput_ && numbers.size() == 1 && numbersIn(cases[index].input).contains(numbers[0].value);
  }
}

std::optional<Text> Judge::objection(size_t index, const Transcript& printed) const {
  const TestCase& test = cases_[index];
  const Terms& expected = expected_[index];
  // A drawing has no terms to compare, but may follow a prompt.
  const bool isDrawing =
      expected.numbers.empty() && expected.words.empty() && !withoutSpaceAtLineEnds(test.output).empty();
  if (test.exact || isDrawing) {
    if (!test.exact && !objectionToBytes(test.output, printed.text.substr(printed.lastRead()))) return {};
    return objectionToBytes(test.output, printed.text);
  }

  const Terms terms = termsOf(printed);
  const std::vector<bool> excused =
      findExcused(numbersIn(test.input), picksInput_ ? expected.numbers.data() : nullptr, printed, terms);
  std::optional<Text> objection = objectionToNumbers(expected.numbers, terms.numbers, excused);
  // "3,5" is two numbers or one, as its writer meant it.
  if (objection &&
      objectionToNumbers(termsOf(outputs_[index], DecimalComma::Yes).numbers, terms.numbers, excused))
    return objection;
  return objectionToWords(index, printed, terms);
}

// Another case's words fit better if they say more, as "not prime" does, or if they are printed as well.
std::optional<Text> Judge::objectionToWords(size_t index, const Transcript& printed,
                                            const Terms& terms) const {
  const std::vector<WordTerm>& own = expected_[index].words;
  const std::vector<WordList> places = placesOfAnswer(printed, terms);
  size_t found = 0;
  // No words at all are found anywhere, so the place after the last read is theirs.
  for (const WordList& place : std::span(places).subspan(own.empty() ? 1 : 0)) {
    WordList rest = place;
    found = takeOut(own, rest);
    if (found < own.size()) continue;
    for (const Terms& other : expected_) {
      const std::vector<WordTerm>& rival = other.words;
      if (rival.empty() || std::ranges::equal(rival, own, {}, &WordTerm::folded, &WordTerm::folded)) continue;
      if (holds(rival.size() > own.size() ? place : rest, rival))
        return kOtherAnswer(quote(joinWords(rival)));
    }
    return std::nullopt;
  }
  return kMissing(quote(own[found].text));
}

}  // namespace whilec::exercise
