#include "exercise/markdown.h"

#include <algorithm>
#include <cstdint>
#include <utility>

namespace whilec::exercise {
namespace {

constexpr std::string_view kBlanks = " \t";
constexpr const char* kNoBreakSpace = "\xC2\xA0";
constexpr size_t kShortestFence = 3;

// How long the run of these characters at the start is.
size_t runOf(std::string_view characters, std::string_view text) {
  return std::min(text.find_first_not_of(characters), text.size());
}

// Text that is pasted from a web page has no-break spaces.
std::string_view withoutBlanks(std::string_view text) {
  for (size_t size = 0; std::exchange(size, text.size()) != text.size();) {
    for (const std::string_view blank : {" ", "\t", kNoBreakSpace}) {
      if (text.starts_with(blank)) text.remove_prefix(blank.size());
      if (text.ends_with(blank)) text.remove_suffix(blank.size());
    }
  }
  return text;
}

// Takes it off the text, with its line end.
std::string_view takeLine(std::string_view& text) {
  const std::string_view line = text.substr(0, text.find('\n'));
  text.remove_prefix(std::min(line.size() + 1, text.size()));
  return line;
}

// The backticks or tildes with which a line opens a block, if it does.
std::string_view openingFence(std::string_view line) {
  line = withoutBlanks(line);
  const size_t length = runOf(line.starts_with('~') ? "~" : "`", line);
  const bool isCodeSpan = line.starts_with('`') && line.find('`', length) != std::string_view::npos;
  return line.substr(0, length < kShortestFence || isCodeSpan ? 0 : length);
}

bool closes(std::string_view fence, std::string_view line) {
  line = withoutBlanks(line);
  return line.starts_with(fence) && runOf(fence, line) == line.size();
}

}  // namespace

std::vector<FencedBlock> findFencedBlocks(std::string_view text) {
  const auto spanOf = [text](const char* start, const char* end) {
    return Span{static_cast<uint32_t>(start - text.data()), static_cast<uint32_t>(end - start)};
  };
  std::vector<FencedBlock> blocks;
  for (std::string_view rest = text; !rest.empty();) {
    const std::string_view opening = takeLine(rest);
    const std::string_view fence = openingFence(opening);
    if (fence.empty()) continue;
    FencedBlock& block = blocks.emplace_back();
    for (std::string_view words = withoutBlanks(withoutBlanks(opening).substr(fence.size()));
         !words.empty();) {
      const size_t length = std::min({words.find_first_of(kBlanks), words.find(kNoBreakSpace), words.size()});
      block.label.push_back(spanOf(words.data(), words.data() + length));
      words = withoutBlanks(words.substr(length));
    }
    const char* const bodyStart = rest.data();
    while (!rest.empty() && !block.isClosed) {
      const std::string_view line = takeLine(rest);
      block.isClosed = closes(fence, line);
      block.holdsOpening = block.holdsOpening || (!block.isClosed && openingFence(line) == fence);
      block.body = spanOf(bodyStart, line.data());
      if (!block.isClosed)
        block.content.append(line.substr(std::min(runOf(kBlanks, opening), runOf(kBlanks, line)))) += '\n';
    }
    block.whole = spanOf(opening.data(), rest.data());
  }
  return blocks;
}

std::string fenced(std::string_view label, std::string_view content) {
  std::string fence(kShortestFence, '`');
  while (content.find(fence) != std::string_view::npos) fence += '`';
  const std::string_view lineEnd = content.empty() || content.ends_with('\n') ? "" : "\n";
  return std::string(fence).append(label).append("\n").append(content).append(lineEnd).append(fence) + '\n';
}

std::string firstHeading(std::string_view text) {
  std::string_view fence;  // of the block that is open
  for (std::string_view previous; !text.empty();) {
    const std::string_view line = withoutBlanks(takeLine(text));
    if (!fence.empty() || !openingFence(line).empty()) {
      fence = fence.empty() ? openingFence(line) : closes(fence, line) ? "" : fence;
      previous = {};
      continue;
    }
    const bool isUnderline = !line.empty() && std::max(runOf("=", line), runOf("-", line)) == line.size();
    if (isUnderline && !previous.empty()) return std::string(previous);
    const std::string_view heading = line.substr(runOf("#", line));
    if (line.starts_with('#') && withoutBlanks(heading).size() < heading.size()) {
      const std::string_view unclosed = heading.substr(0, heading.find_last_not_of('#') + 1);
      return std::string(withoutBlanks(unclosed.ends_with(' ') ? unclosed : heading));
    }
    previous = line;
  }
  return {};
}

}  // namespace whilec::exercise
