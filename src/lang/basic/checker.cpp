// Checks what no single line can tell: that numbers are not repeated, and registers and targets exist.
#include <fmt/format.h>

#include <cmath>
#include <utility>

#include "lang/basic/basic.h"
#include "lang/basic/habits.h"
#include "lang/basic/messages.h"
#include "lang/habits/messages.h"
#include "syntax/messages.h"
#include "syntax/suggest.h"

namespace whilec::lang::basic {
namespace {

constexpr Message<1> kNumberTwice =
    defineMessage("repeated-line-number", "the line number {number} is used twice");
constexpr Message<> kFirstUse =
    defineMessage("first-use", "it is first used here; give one of the two another number");
constexpr Message<> kIfAsArm = defineMessage(
    "if-as-first-arm", "with '--basic-if else', an 'if' cannot be the first arm of another 'if'");
constexpr Message<> kOtherIf =
    defineMessage("other-if", "the other 'if' is here; join the two conditions with '&&', or use a 'goto'");
constexpr Message<1> kUnknownRegister =
    defineMessage("unknown-register", "unknown register {name}: no 'let' or 'read' gives it a value");
constexpr Message<2> kJoinedTarget = defineMessage(
    "joined-name",
    "spaces do not part names, so this line sets one register, {joined}, and nothing sets {name}");
constexpr Message<1> kUsedHere = defineMessage("used-here", "{name} is used here");
constexpr Message<> kJoinedWords =
    defineMessage("joined-words", "spaces do not part names, so an operator may be missing");
constexpr Message<> kQuoteWord =
    defineMessage("quote-word", "to print the word itself, put it between double quotes");
constexpr Message<> kNoPi =
    defineMessage("no-constants", "there are no constants: write 'let pi = 3.14159265358979' first");
constexpr Message<1> kNoSuchLine = defineMessage("missing-line", "there is no line {number} to go to");
constexpr Message<1> kNearestLine = defineMessage("nearest-line", "the nearest is line {number}");
constexpr Message<> kJumpPastEnd =
    defineMessage("goto-past-end", "to stop the program, add a last line with that number that does nothing");

class Checker {
 public:
  Checker(const Program& program, const Source& source, Diagnostics& diagnostics)
      : program_(program),
        nodes_(program.expressions),
        source_(source),
        diagnostics_(diagnostics),
        exists_(program.settableNames()),
        reported_(program.names.size()),
        excuses_(program.namelessTargets) {
    for (const std::string_view name : kStandardRegisters) exists_[program.names.find(name)] = true;
  }

  void run(BasicIf meaning) {
    const Line* before = nullptr;
    for (const Line& line : program_.lines) {
      if (!diagnostics_.fullAt(line.span.offset)) {
        if (before != nullptr) checkPair(*before, line, meaning);
        if (line.value && program_.isComplete) checkParameter(line);
      }
      before = &line;
    }
  }

 private:
  void checkPair(const Line& before, const Line& line, BasicIf meaning) {
    if (before.number == line.number) {
      diagnostics_.error(line.span, kNumberTwice(line.number)).note(before.span, kFirstUse);
    } else if (meaning == BasicIf::Else && before.action == Action::If && line.action == Action::If) {
      diagnostics_.error(line.span, kIfAsArm).note(before.span, kOtherIf);
    }
  }

  void checkParameter(const Line& line) {
    bool isFirst = true;
    for (const Expression expression : nodes_.nodesOf(line.value)) {
      const syntax::Node& node = nodes_[expression];
      if (node.form != Form::Variable || exists_[Name(node.value)] || reported_[Name(node.value)]) continue;
      if (diagnostics_.fullAt(node.span.offset) || searchesLeft_ == 0) return;
      --searchesLeft_;
      if (std::exchange(isFirst, false) && explainHabit(line)) return;
      reported_[Name(node.value)] = true;
      reportUnknown(line, node);
    }
    if (line.action == Action::Goto && program_.hasAllNumbers && !program_.isComputedGoto(line) &&
        !program_.targetOf(line) && searchesLeft_ > 0) {
      --searchesLeft_;
      reportMissingTarget(nodes_[line.value]);
    }
  }

  // Blanks mean nothing, so `if a AND b` and `print Hello there` get as far as this.
  bool explainHabit(const Line& line) {
    if (!around_) around_.emplace(source_, program_);
    const std::optional<Diagnostic> error = LineMender(*around_, around_->positionOf(line.span)).explain();
    if (error) diagnostics_.error(error->span, error->text) = *error;
    return error.has_value();
  }

  // `read x y` sets only `xy`.
  bool explainJoinedTarget(const syntax::Node& use) {
    const std::string_view name = program_.names[Name(use.value)];
    for (const Line& line : program_.lines) {
      for (const Expression target : line.targets) {
        const syntax::Node& node = nodes_[target];
        const std::string_view joined = program_.names[Name(node.value)];
        if (joined.size() == node.span.length || joined.find(name) == std::string_view::npos) continue;
        const Draft words(node.span.in(source_), kApostrophe);
        if (!words.has(name)) continue;
        if (reported_[Name(node.value)]) return true;
        reported_[Name(node.value)] = true;
        if (!explainHabit(line))
          diagnostics_.error(node.span, kJoinedTarget(quote(joined), quote(name)))
              .note(use.span, kUsedHere(quote(name)));
        return true;
      }
    }
    return false;
  }

  void reportUnknown(const Line& line, const syntax::Node& use) {
    if (explainJoinedTarget(use)) return;
    if (excuses_ > 0) return void(--excuses_);
    const std::string_view name = program_.names[Name(use.value)];
    syntax::NearestWord nearest(name);
    for (const Name candidate : program_.names.keys()) {
      if (exists_[candidate]) nearest.consider(program_.names[candidate]);
    }

    const bool standsAlone = nodes_[line.value].form == Form::Variable;
    if (standsAlone && line.action == Action::Goto && nearest.best().empty())
      return void(diagnostics_.error(use.span, kNoLabels));
    Diagnostic& error = diagnostics_.error(use.span, kUnknownRegister(quote(name)));
    if (!nearest.best().empty()) {
      std::vector<Edit> edits;
      for (const syntax::Node& node : nodes_) {
        if (node.form == Form::Variable && node.value == use.value)
          edits.push_back({node.span, std::string(nearest.best())});
      }
      error.mend(std::move(edits), syntax::kDidYouMean(quote(nearest.best())),
                 Sure{syntax::equalsIgnoringCase(name, nearest.best())});
    } else if (syntax::equalsIgnoringCase(name, "pi")) {
      error.note({}, kNoPi);
    } else if (standsAlone && line.action == Action::Print) {
      error.mend(use.span, habits::inDoubleQuotes(use.span.in(source_)), kQuoteWord);
    } else if (name.size() != use.span.length) {
      error.note({}, kJoinedWords);
    }
  }

  void reportMissingTarget(const syntax::Node& target) {
    const double wanted = program_.numbers[target.value];
    const Line& nearest = *std::min_element(program_.lines.begin(), program_.lines.end(),
                                            [wanted](const Line& left, const Line& right) {
                                              return std::abs(static_cast<double>(left.number) - wanted) <
                                                     std::abs(static_cast<double>(right.number) - wanted);
                                            });
    Diagnostic& error = diagnostics_.error(target.span, kNoSuchLine(fmt::format("{}", wanted)));
    error.note(nearest.span, kNearestLine(nearest.number));
    if (wanted > static_cast<double>(program_.lines.end()[-1].number) && wanted == std::trunc(wanted) &&
        wanted <= kLargestLineNumber) {
      const auto end = static_cast<uint32_t>(source_.text().find_last_not_of('\n') + 1);
      error.mend({end, 0}, fmt::format("\n{} {}", static_cast<int64_t>(wanted), kNothing), kJumpPastEnd);
    }
  }

  const Program& program_;
  const syntax::Expressions& nodes_;
  const Source& source_;
  Diagnostics& diagnostics_;
  Table<Name, bool> exists_;
  Table<Name, bool> reported_;
  uint32_t excuses_;
  // Each error takes a search of the program, and lines out of order can push out any number of them.
  size_t searchesLeft_ = 10 * Diagnostics::kLimit;
  std::optional<Surroundings> around_;
};

}  // namespace

void check(const Program& program, const Source& source, const Options& options, Diagnostics& diagnostics) {
  if (!diagnostics.stopped()) Checker(program, source, diagnostics).run(options.basicIf);
  if (!diagnostics.hasErrors()) warn(program, source, options, diagnostics);
  // Under the two-armed `if`, a line more or less changes what the lines after an `if` mean.
  if (options.basicIf == BasicIf::Else) {
    diagnostics.amendEach([](Diagnostic& diagnostic) {
      for (Note& note : diagnostic.notes) {
        for (const Edit& edit : note.edits) {
          if (edit.replacement.find('\n') != std::string::npos) note.sure = Sure::No;
        }
      }
    });
  }
  nameLines(source, diagnostics);
}

}  // namespace whilec::lang::basic
