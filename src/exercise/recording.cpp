#include "exercise/recording.h"

#include <algorithm>
#include <set>

#include "exercise/terms.h"

namespace whilec::exercise {
namespace {

using Phrases = std::set<std::string_view>;

// The literal wording that the solution prints whatever its input is. That cannot be the answer.
Phrases findLabels(std::span<const Sample> samples) {
  Phrases common;
  for (const Sample& sample : samples) {
    Phrases found;
    for (const Fragment& fragment : sample.printed.fragments) {
      const std::string_view text = sample.printed.textOf(fragment);
      const bool isWording = hasLetter(text) || text.find('=') != std::string_view::npos;
      if (fragment.origin == Origin::Literal && isWording &&
          (&sample == samples.data() || common.contains(text)))
        found.insert(text);
    }
    common = std::move(found);
  }
  return common;
}

// Whether a label stands on the unfinished line before a read, and this fragment with it.
std::vector<bool> findPrompts(const Transcript& printed, const Phrases& labels) {
  const std::vector<Fragment>& fragments = printed.fragments;
  std::vector<bool> isPrompt(fragments.size());
  size_t first = 0;
  bool hasLabel = false;
  for (size_t index = 0; index < fragments.size(); ++index) {
    const std::string_view text = printed.textOf(fragments[index]);
    const bool isLabel = labels.contains(text);
    const bool precedesRead = std::ranges::binary_search(printed.reads, fragments[index].end);
    hasLabel = hasLabel || isLabel;
    isPrompt[index] = isLabel && fragments[index].end <= printed.lastRead();
    if (precedesRead && hasLabel && text.find('\n') == std::string_view::npos)
      std::fill_n(isPrompt.begin() + static_cast<ptrdiff_t>(first), index + 1 - first, true);
    if (!precedesRead && text.find('\n') == std::string_view::npos) continue;
    first = index + 1;
    hasLabel = false;
  }
  return isPrompt;
}

// A sample's output, as the fragments that may still be part of its answer. The others are spaces.
using Remains = std::vector<std::string_view>;

Remains withoutPrompts(const Transcript& printed, const Phrases& labels) {
  const std::vector<bool> isPrompt = findPrompts(printed, labels);
  Remains remains;
  for (size_t index = 0; index < isPrompt.size(); ++index) {
    const Fragment& fragment = printed.fragments[index];
    if (!isPrompt[index]) remains.push_back(printed.textOf(fragment));
    if (!remains.empty() && fragment.end <= printed.lastRead() &&
        std::ranges::binary_search(printed.reads, fragment.end) && !remains.back().ends_with('\n')) {
      remains.emplace_back("\n");
    }
  }
  return remains;
}

// As in "the factorial of 5 is": up to the last label, the same input stands at this place in every output.
bool repeatsInput(std::span<const Sample> samples, std::span<const Remains> outputs, size_t place,
                  const Phrases& labels) {
  std::set<size_t> positions;  // in the input, at which it has stood so far
  for (size_t index = 0; index < samples.size(); ++index) {
    const Remains& remains = outputs[index];
    if (place >= remains.size() ||
        std::none_of(remains.data() + place + 1, remains.data() + remains.size(),
                     [&](std::string_view text) { return labels.contains(text); })) {
      return false;
    }
    const std::string_view value = remains[place].substr(0, remains[place].find('\n'));
    std::set<size_t> found;
    std::string_view input = samples[index].input;
    for (size_t position = 0; !input.empty(); ++position) {
      const std::string_view word = input.substr(0, input.find_first_of(" \n"));
      if (word == value && (index == 0 || positions.contains(position))) found.insert(position);
      input.remove_prefix(std::min(word.size() + 1, input.size()));
    }
    positions = std::move(found);
  }
  return !positions.empty();
}

// Without empty lines, and without spaces round a line.
std::string tidied(const Remains& remains) {
  std::string text;
  for (const std::string_view fragment : remains) {
    for (const char byte : fragment) {
      if (byte == '\n') text.erase(text.find_last_not_of(' ') + 1);
      if ((byte != ' ' && byte != '\n') || !(text.empty() || text.back() == '\n')) text += byte;
    }
  }
  return text.erase(text.find_last_not_of(" \n") + 1) + '\n';
}

bool hasTerms(const std::string& text) {
  return hasLetter(text) || text.find_first_of("0123456789") != std::string::npos;
}

}  // namespace

std::vector<std::string> bareAnswers(std::span<const Sample> samples) {
  const Phrases labels = findLabels(samples);
  std::vector<Remains> outputs;
  for (const Sample& sample : samples) outputs.push_back(withoutPrompts(sample.printed, labels));

  std::vector<std::string> worded;
  std::vector<std::string> bare;
  for (const Remains& output : outputs) {
    Remains remains = output;
    for (size_t place = 0; place < remains.size(); ++place) {
      if (labels.contains(output[place]) || repeatsInput(samples, outputs, place, labels))
        remains[place] = output[place].ends_with('\n') ? "\n" : " ";
    }
    worded.push_back(tidied(output));
    bare.push_back(tidied(remains));
  }
  // If nothing is left of some answer, as of "prime" beside "not " and "prime", those were no labels.
  return std::ranges::all_of(bare, hasTerms) ? bare : worded;
}

}  // namespace whilec::exercise
