#include "exercise/exercise.h"

#include <algorithm>
#include <array>
#include <span>
#include <utility>

#include "exercise/markdown.h"
#include "support/unicode.h"
#include "syntax/characters.h"

namespace whilec::exercise {
namespace {

using lang::Language;
using lang::whilelang::kDialects;

constexpr Message<> kNoCase = defineMessage(
    "exercise-no-case", "this exercise has no case; add a block labelled 'output', with the expected output");
constexpr Message<> kInputAlone =
    defineMessage("exercise-input-alone", "this 'input' block has no 'output' block after it");
constexpr Message<> kUnclosedBlock =
    defineMessage("exercise-unclosed-block", "this block is never closed; end it with a line of ```");
constexpr Message<3> kWrongWord =
    defineMessage("exercise-wrong-word", "only {choices} can follow {word} here, not {found}");
constexpr Message<> kNotUtf8 = defineMessage(
    "exercise-not-utf8",
    "this text is not valid UTF-8; save the file as UTF-8, or name its code page with --encoding");

// In the order of lang::Language, and of lang::BasicIf.
constexpr std::array<std::string_view, 3> kLanguageLabels{"while", "basic", "pseudo"};
constexpr std::array<std::string_view, 2> kBasicIfNames{"skip", "else"};

enum class BlockRole : uint8_t { Task, Starter, Input, Output };

std::optional<Language> languageOfLabel(std::string_view label) {
  for (size_t index = 0; index < kLanguageLabels.size(); ++index) {
    if (syntax::equalsIgnoringCase(label, kLanguageLabels[index])) return static_cast<Language>(index);
  }
  return std::nullopt;
}

BlockRole roleOf(const FencedBlock& block, const Source& file) {
  const std::string_view label = block.label.empty() ? "" : block.label.front().in(file);
  if (syntax::equalsIgnoringCase(label, "input")) return BlockRole::Input;
  if (syntax::equalsIgnoringCase(label, "output")) return BlockRole::Output;
  return languageOfLabel(label) ? BlockRole::Starter : BlockRole::Task;
}

// Without the empty lines at its ends, and with one line end.
std::string paragraphs(std::string_view text) {
  text.remove_prefix(std::min(text.find_first_not_of('\n'), text.size()));
  text = text.substr(0, text.find_last_not_of(" \t\n") + 1);
  return text.empty() ? "" : std::string(text) + '\n';
}

class ExerciseReader {
 public:
  ExerciseReader(const Source& file, Diagnostics& diagnostics) : file_(file), diagnostics_(diagnostics) {}

  Exercise read() {
    uint32_t taskStart = 0;
    for (const FencedBlock& block : findFencedBlocks(file_.text())) {
      const BlockRole role = roleOf(block, file_);
      if (!block.isClosed || (block.holdsOpening && role != BlockRole::Task))
        diagnostics_.fatal({block.whole.offset, 3}, kUnclosedBlock);
      // The task may show further programs.
      if (role == BlockRole::Task || (role == BlockRole::Starter && exercise_.compile.language)) continue;
      addToTask(file_.text().substr(taskStart, block.whole.offset - taskStart));
      taskStart = block.whole.end();
      if (role == BlockRole::Starter) {
        readStarter(block);
      } else {
        readHalfOfCase(block, role);
      }
    }
    addToTask(file_.text().substr(taskStart));
    refuseWaitingInput();
    if (exercise_.cases.empty() && !diagnostics_.hasErrors()) diagnostics_.error({0, 0}, kNoCase);
    exercise_.title = firstHeading(exercise_.task);
    return std::move(exercise_);
  }

 private:
  void addToTask(std::string_view text) {
    const std::string added = paragraphs(text);
    exercise_.task += (added.empty() || exercise_.task.empty() ? "" : "\n") + added;
  }

  // Which of the choices the word is. Reports it if it is none.
  std::optional<size_t> choose(Span word, Span after, std::span<const std::string_view> choices) {
    std::string list;
    for (size_t index = 0; index < choices.size(); ++index) {
      if (syntax::equalsIgnoringCase(word.in(file_), choices[index])) return index;
      list.append(index == 0 ? "" : "|").append(choices[index]);
    }
    diagnostics_.error(word, kWrongWord(list, quote(after.in(file_)), quote(word.in(file_))));
    return std::nullopt;
  }

  // Each option's name and its value, which follows a space or a '='.
  std::vector<std::pair<Span, Span>> optionsIn(std::span<const Span> words) const {
    std::vector<std::pair<Span, Span>> options;
    for (size_t index = 0; index < words.size(); ++index) {
      const Span word = words[index];
      const auto sign = static_cast<uint32_t>(std::min<size_t>(word.in(file_).find('='), word.length));
      const Span value = sign < word.length         ? Span{word.offset + sign + 1, word.length - sign - 1}
                         : index + 1 < words.size() ? words[++index]
                                                    : word.after();
      options.emplace_back(Span{word.offset, sign}, value);
    }
    return options;
  }

  void readStarter(const FencedBlock& block) {
    constexpr std::array<std::string_view, 3> kOptions{"--dialect", "--basic-if", "--with"};
    lang::whilelang::Extensions extensions;
    driver::Options& compile = exercise_.compile;
    compile.language = languageOfLabel(block.label.front().in(file_));
    exercise_.starter = block.content;
    for (const auto& [name, value] : optionsIn(std::span(block.label).subspan(1))) {
      const std::optional<size_t> option = choose(name, block.label.front(), kOptions);
      if (option == 0U) {
        std::vector<std::string_view> dialects;
        for (const auto& dialect : kDialects) dialects.push_back(dialect.name);
        compile.dialect = &kDialects[choose(value, name, dialects).value_or(0)];
      } else if (option == 1U) {
        compile.basicIf = static_cast<lang::BasicIf>(choose(value, name, kBasicIfNames).value_or(0));
      } else if (option) {
        if (const std::optional<Text> complaint = extensions.add(value.in(file_)))
          diagnostics_.error(value, *complaint);
      }
    }
    compile.dialect = withExtensions(*compile.dialect, extensions);
  }

  void readHalfOfCase(const FencedBlock& block, BlockRole role) {
    constexpr std::array<std::string_view, 2> kMarks{"exact", "hidden"};
    if (role == BlockRole::Input) refuseWaitingInput();
    if (const size_t stray = findInvalidUtf8(block.body.in(file_)); stray != std::string_view::npos)
      diagnostics_.error({block.body.offset + static_cast<uint32_t>(stray), 1}, kNotUtf8);
    for (const Span word : std::span(block.label).subspan(1))
      (choose(word, block.label.front(), kMarks) == 0U ? next_.exact : next_.hidden) = true;
    if (role == BlockRole::Input) {
      next_.input = block.content;
      waitingInput_ = block.label.front();
      return;
    }
    next_.output = block.content;
    exercise_.cases.push_back(std::exchange(next_, {}));
    waitingInput_.reset();
  }

  void refuseWaitingInput() {
    if (waitingInput_) diagnostics_.error(*waitingInput_, kInputAlone);
  }

  const Source& file_;
  Diagnostics& diagnostics_;
  Exercise exercise_;
  TestCase next_;
  std::optional<Span> waitingInput_;  // the label of an input that has no output yet
};

// The task, with nothing in it that could be taken for, or could swallow, what follows it in the file.
std::string inertTask(const std::string& task) {
  const Source source("", paragraphs(task));
  std::string text;
  uint32_t copied = 0;
  for (const FencedBlock& block : findFencedBlocks(source.text())) {
    if (block.isClosed && roleOf(block, source) == BlockRole::Task) continue;
    text.append(source.text().substr(copied, block.whole.offset - copied))
        .append(fenced("text", block.content));
    copied = block.whole.end();
  }
  return text.append(source.text().substr(copied));
}

std::string starterLabel(Language language, const driver::Options& compile) {
  std::string label(kLanguageLabels[static_cast<size_t>(language)]);
  const lang::whilelang::Dialect& dialect = *compile.dialect;
  if (dialect.name != kDialects.front().name) label.append(" --dialect ").append(dialect.name);
  if (!dialect.extensions.empty()) label.append(" --with ").append(dialect.extensions.list());
  if (compile.basicIf != lang::BasicIf::Skip)
    label.append(" --basic-if ").append(kBasicIfNames[static_cast<size_t>(compile.basicIf)]);
  return label;
}

}  // namespace

std::optional<Exercise> parseExercise(const Source& file, Diagnostics& diagnostics) {
  Exercise exercise = ExerciseReader(file, diagnostics).read();
  if (diagnostics.hasErrors()) return std::nullopt;
  return exercise;
}

std::string writeExercise(const Exercise& exercise) {
  std::string text = inertTask(exercise.task);
  if (exercise.compile.language)
    text += '\n' + fenced(starterLabel(*exercise.compile.language, exercise.compile), exercise.starter);
  for (const TestCase& test : exercise.cases) {
    text += '\n' + (test.input.empty() ? "" : fenced("input", test.input));
    text += fenced(std::string("output") + (test.exact ? " exact" : "") + (test.hidden ? " hidden" : ""),
                   test.output);
  }
  return text;
}

Exercise forPupils(Exercise exercise) {
  std::erase_if(exercise.cases, [](const TestCase& test) { return test.hidden; });
  return exercise;
}

}  // namespace whilec::exercise
