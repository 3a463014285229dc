// Shrinks BASIC-lite and Pseudo by their lines, indentation and brackets: a cut that spoils the program
// simply does not fail in the same way, and is undone.
#include <algorithm>
#include <chrono>
#include <vector>

#include "trial/shrink/shrink.h"

namespace whilec::trial {
namespace {

using Lines = std::vector<std::string>;
using Clock = std::chrono::steady_clock;
constexpr size_t kNowhere = std::string::npos;

Lines splitLines(const std::string& text) {
  Lines lines;
  for (size_t start = 0, end = 0; (end = text.find('\n', start) + 1) != 0; start = end) {
    lines.push_back(text.substr(start, end - start));
  }
  return lines;
}

std::string joined(const Lines& lines) {
  std::string text;
  for (const std::string& line : lines) text += line;
  return text;
}

Lines without(Lines lines, size_t first, size_t last) {
  lines.erase(lines.begin() + std::min(first, lines.size()), lines.begin() + std::min(last, lines.size()));
  return lines;
}

size_t indentOf(const std::string& line) { return line.find_first_not_of(' '); }

bool isRead(const std::string& line) {
  return line.find("read") != kNowhere || line.find("LEGGI") != kNowhere;
}

// A BASIC-lite jump to a line that is gone goes to the line after it instead.
void mendJumps(Lines& lines) {
  std::vector<int> numbers;
  for (const std::string& line : lines) numbers.push_back(std::atoi(line.c_str()));
  for (std::string& line : lines) {
    const size_t jump = line.find("goto ");
    if (jump == kNowhere || line.find_first_not_of("0123456789\n", jump + 5) != kNowhere) continue;
    const int wanted = std::atoi(&line[jump + 5]);
    const auto found =
        std::find_if(numbers.begin(), numbers.end(), [&](int number) { return number >= wanted; });
    if (found != numbers.end()) line = line.substr(0, jump + 5) + std::to_string(*found) + '\n';
  }
}

// The offsets at which a word or a bracket begins or ends, the first word aside.
std::vector<size_t> wordEdges(const std::string& line) {
  const auto parts = [](char character) { return std::string_view("();\n").find(character) != kNowhere; };
  std::vector<size_t> edges;
  for (size_t offset = line.find_first_of(" (", indentOf(line)); offset < line.size(); ++offset) {
    if (line[offset] != ' ' && (parts(line[offset]) || parts(line[offset - 1]) || line[offset - 1] == ' ')) {
      edges.push_back(offset);
    }
  }
  return edges;
}

int openBrackets(std::string_view text) {
  int open = 0;
  for (char character : text) {
    open += (character == '(' ? 1 : 0) - (character == ')' ? 1 : 0);
    if (open < 0) break;
  }
  return open;
}

class Shrinker {
 public:
  Shrinker(const Program& program, const StillFails& stillFails, Deadline deadline)
      : best_(program),
        stillFails_(stillFails),
        deadline_(deadline),
        lines_(splitLines(program.text)),
        input_(splitLines(program.input)) {}

  Program run() {
    for (size_t before = kNowhere; size() < before && hasTime();) {
      before = size();
      cutLines();
      for (size_t line = lines_.size(); line-- > 0;) cutBlock(line);
      while (!input_.empty() && attempt(lines_, without(input_, input_.size() / 2, kNowhere))) continue;
      while (!input_.empty() && attempt(lines_, without(input_, input_.size() - 1, kNowhere))) continue;
      // Words are slow to cut, so they wait until the lines are few.
      if (size() < before) continue;
      for (size_t line = 0; line < lines_.size(); ++line) {
        while (cutWords(line)) continue;
      }
    }
    return best_;
  }

 private:
  size_t size() const { return best_.text.size() + best_.input.size(); }
  bool hasTime() const { return Clock::now() < deadline_; }

  bool attempt(Lines lines, Lines input) {
    if (!hasTime()) return false;
    if (best_.language == lang::Language::Basic) mendJumps(lines);
    Program candidate{
        .language = best_.language, .basicIf = best_.basicIf, .text = joined(lines), .input = joined(input)};
    if (!stillFails_(candidate)) return false;
    best_ = std::move(candidate);
    lines_ = std::move(lines);
    input_ = std::move(input);
    return true;
  }

  // A read takes its line of the input with it, so that the other reads keep their values.
  bool cut(size_t first, size_t last) {
    const auto readsBefore = [&](size_t line) {
      return std::count_if(&lines_[0], &lines_[0] + line, isRead);
    };
    return hasTime() &&
           attempt(without(lines_, first, last), without(input_, readsBefore(first), readsBefore(last)));
  }

  // From the end, since later lines need earlier ones. A run starts and ends at the same depth.
  void cutLines() {
    for (size_t length = lines_.size() / 2; length > 0; length /= 2) {
      for (size_t last = lines_.size(); last >= length;) {
        size_t first = last - length;
        while (first > 0 && indentOf(lines_[first]) > indentOf(lines_[last - 1])) --first;
        const bool isLevel = indentOf(lines_[first]) == indentOf(lines_[last - 1]);
        last = isLevel && (cut(first, last) || length > 8) ? first : last - 1;
      }
    }
  }

  // Takes away a whole block, one arm of it, or only the lines around it.
  void cutBlock(size_t head) {
    if (head + 1 >= lines_.size()) return;
    const size_t depth = indentOf(lines_[head]);
    size_t end = head + 1;
    while (end + 1 < lines_.size() && indentOf(lines_[end]) > depth) ++end;
    if (end == head + 1 && lines_[end].find("!>") == kNowhere) return;
    if (cut(head, end + 1) || cut(head, end)) return;
    Lines unwrapped = lines_;
    for (size_t line = head + 1; line < end; ++line) unwrapped[line].erase(0, 2);
    if (attempt(without(without(unwrapped, end, end + 1), head, head + 1), input_)) return;
    // The second arm takes the place of the first.
    if (end > head + 1) cut(head + 1, end + 1);
  }

  // Drops a run of words, strips its brackets, or puts a number in its place; long runs first.
  bool cutWords(size_t line) {
    const std::string text = lines_[line];
    const std::vector<size_t> edges = wordEdges(text);
    const auto replace = [&](size_t first, size_t last, const std::string& replacement) {
      if (replacement.size() >= last - first) return false;
      Lines lines = lines_;
      lines[line] = text.substr(0, first) + replacement + text.substr(last);
      return attempt(std::move(lines), input_);
    };
    for (size_t length = edges.size(); length-- > 1 && hasTime();) {
      for (size_t index = 0; index + length < edges.size(); ++index) {
        const size_t first = edges[index];
        const size_t last = edges[index + length];
        const std::string run = text.substr(first, last - first);
        if (openBrackets(run) != 0) continue;
        if (replace(first, last, "") ||
            (length > 1 && replace(first, last, run.ends_with(' ') ? "1 " : "1"))) {
          return true;
        }
        if (length == 3 && run[0] == '(' && replace(first, last, run.substr(1, run.rfind(')') - 1) + ' ')) {
          return true;
        }
      }
    }
    return false;
  }

  Program best_;
  const StillFails& stillFails_;
  Deadline deadline_;
  Lines lines_;
  Lines input_;
};

}  // namespace

Program shrinkLines(const Program& program, const StillFails& stillFails, Deadline deadline) {
  return Shrinker(program, stillFails, deadline).run();
}

}  // namespace whilec::trial
