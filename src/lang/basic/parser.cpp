// Parses BASIC-lite in two steps: first the line numbers, which say what the program consists of and in
// what order, and then each line that is left, by itself. So no slip can spread past its line. Slips
// are explained last, when it is known which registers and lines there are.
#include <cstdlib>
#include <map>
#include <utility>

#include "lang/basic/basic.h"
#include "lang/basic/habits.h"
#include "lang/basic/lexer.h"
#include "lang/basic/line_parser.h"

namespace whilec::lang::basic {
namespace {

constexpr Message<1> kHugeLineNumber =
    defineMessage("line-number-too-large", "this line number is too large: the largest is {limit}");

// Past so many lines with errors, the rest of the program is not looked at.
constexpr size_t kMostFaults = 1000;

class Parser {
 public:
  Parser(const Source& source, Program& program, Diagnostics& diagnostics)
      : source_(source), program_(program), diagnostics_(diagnostics) {}

  void run() {
    numbered_.reserve(source_.text().size() / 12);
    forEachLine(source_, [this](std::string_view line) { readNumber(line); });
    const auto byNumber = [](const LineNumber& left, const LineNumber& right) {
      return std::abs(left.value) < std::abs(right.value);
    };
    if (!std::is_sorted(numbered_.begin(), numbered_.end(), byNumber))
      std::stable_sort(numbered_.begin(), numbered_.end(), byNumber);

    // A deletion now directly follows the lines that it deletes.
    size_t kept = 0;
    for (const LineNumber& line : numbered_) {
      if (line.value > 0) numbered_[kept++] = line;
      while (line.value < 0 && kept > 0 && numbered_[kept - 1].value == -line.value) --kept;
    }
    numbered_.resize(kept);
    program_.lines.reserve(kept);
    for (const LineNumber& line : numbered_) {
      if (goesOn()) parseLine(line);
    }
    if (!faults_.empty()) explainFaults();
  }

 private:
  struct Fault {
    Span place;                         // the line's number, or its first word
    std::optional<Diagnostic> error{};  // for want of a better one
    bool hasNumber = false;
    std::vector<std::string_view> unnumbered{};  // a row of lines that look like instructions
  };

  bool goesOn() { return program_.isComplete = program_.isComplete && faults_.size() < kMostFaults; }

  // After an error such as a passed limit, nothing more can be trusted.
  Diagnostic takeError() {
    Diagnostic error = scratch_.sorted().front();
    if (scratch_.stopped()) {
      program_.isComplete = false;
      // The error for a binary file has no place, and is the only one.
      if (error.span.length == 0) faults_.clear();
    }
    scratch_.clear();
    return error;
  }

  void readNumber(std::string_view line) {
    const std::optional<LineNumber> number = readLineNumber(line);
    const bool continuesRow = std::exchange(isInRow_, false);
    if (number && number->value <= kLargestLineNumber) {
      if (number->value != 0) numbered_.push_back(*number);
      return;
    }
    if (!goesOn()) return;
    const Span word = spanOf(source_, syntax::firstWordOf(line));
    const Draft draft(line, kApostrophe);
    if (draft[0].sort != habits::Word::Sort::Comment) {
      program_.hasAllNumbers = false;
      noteNames(draft, draft[0].isNumber() ? (draft[1].isName() ? 1 : 2) : 0);
      if (number) scratch_.error(word, kHugeLineNumber(kLargestLineNumber));
      if (number || reportOddByte(source_, word, scratch_)) {
        Diagnostic error = takeError();
        return faults_.push_back({word, std::move(error)});
      }
    }
    isInRow_ = beginsStatement(draft[0]) || (draft[0].isName() && draft[1].is("="));
    if (!isInRow_ || !continuesRow) faults_.push_back({word});
    faults_.back().unnumbered.push_back(line);
  }

  void parseLine(const LineNumber& numbered) {
    Line line = parseInstruction(source_, numbered.rest, program_, scratch_);
    line.number = numbered.value;
    line.span = spanOf(source_, numbered.word);
    if (scratch_.hasErrors()) {
      const bool isFatal = scratch_.stopped();
      Diagnostic error = takeError();
      faults_.push_back({line.span, std::move(error), !isFatal});
      if (!isFatal) noteNames(Draft(numbered.rest, kApostrophe), 0);
      if (line.value) line.value = program_.expressions.add({Form::Invalid, 0, line.span});
      line.targets = {};
    }
    program_.lines.add(line);
  }

  // Notes the registers that a faulty line may have been meant to set.
  void noteNames(const Draft& draft, size_t first) {
    constexpr std::string_view kAssigning = "= := <- == += -= *= /= ++ --";
    const size_t known = program_.doubtfulNames.size();
    const bool onlyUses = draft[first].is("print ? write if goto while until");
    bool takesNames = !onlyUses && !draft.has(kAssigning);
    bool mayAssign = !onlyUses;
    for (size_t position = first, start = first; position < draft.size(); ++position) {
      const habits::Word& word = draft[position];
      takesNames = word.is("read input") || (takesNames && !word.is("print"));
      mayAssign |= word.is("then else let :");
      if (!word.isName() ||
          (position == first && draft.size() > first + 1 && !draft[first + 1].is(kAssigning)) ||
          word.is("let read input then else")) {
        start = position + 1;
      } else if (takesNames || (mayAssign && draft[position + 1].is(kAssigning))) {
        addDoubtful(draft.text(position));
        if (start < position && position - start < 4)
          addDoubtful(syntax::withoutBlanks(draft.text(start, position + 1)));
      }
    }
    if (draft[first].is("let read") && program_.doubtfulNames.size() == known) ++program_.namelessTargets;
  }

  void addDoubtful(std::string name) {
    program_.doubtfulNames.push_back(program_.names.intern(source_.keep(std::move(name))));
  }

  void explainFaults() {
    std::ranges::stable_sort(faults_, {}, [](const Fault& fault) { return fault.place.offset; });
    const Surroundings around(source_, program_);
    std::vector<Diagnostic> errors;
    std::map<size_t, size_t> leaders;  // for a line that is part of an earlier slip, that slip's error
    for (const Fault& fault : faults_) {
      if (errors.size() == Diagnostics::kLimit) break;
      if (!fault.hasNumber) {
        errors.push_back(fault.error ? *fault.error : explainUnnumbered(around, fault.unnumbered));
        continue;
      }
      const size_t position = around.positionOf(fault.place);
      LineMender mender(around, position);
      Diagnostic error = mender.explain().value_or(*fault.error);
      if (const auto leader = leaders.find(position); leader != leaders.end()) {
        Diagnostic& first = errors[leader->second];
        if (first.notes.empty() || first.notes.back().edits.empty()) first.note(error.span, error.text);
        continue;
      }
      for (const size_t partner : mender.partners()) leaders[partner] = errors.size();
      errors.push_back(std::move(error));
    }
    for (Diagnostic& error : errors) diagnostics_.add(std::move(error));
  }

  const Source& source_;
  Program& program_;
  Diagnostics& diagnostics_;
  Diagnostics scratch_;  // for one line
  std::vector<LineNumber> numbered_;
  std::vector<Fault> faults_;
  bool isInRow_ = false;
};

}  // namespace

Program parse(const Source& source, Diagnostics& diagnostics) {
  Program program;
  program.expressions.reserve(source.text().size() / 4);
  program.numbers.reserve(source.text().size() / 16);
  Parser(source, program, diagnostics).run();
  nameLines(source, diagnostics);
  return program;
}

void checkLineSyntax(const Source& line, Diagnostics& diagnostics) {
  Program program{.isOneLine = true};
  Parser(line, program, diagnostics).run();
  nameLines(line, diagnostics);
}

}  // namespace whilec::lang::basic
