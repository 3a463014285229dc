// Turns the repair of one line into edits of the program, which need line numbers.
#include "lang/basic/habits.h"

#include <fmt/format.h>

#include "lang/basic/line_parser.h"
#include "lang/habits/messages.h"
#include "syntax/blanks.h"
#include "syntax/blocks.h"

namespace whilec::lang::basic {
namespace {

constexpr Message<1> kNoLineNumber =
    defineMessage("missing-line-number",
                  "expected a line number, found {found}: each line begins with one, as in '10 print a'");
constexpr Message<> kNoLineNumbers = defineMessage(
    "missing-line-number", "these lines have no numbers: each line begins with one, as in '10 print a'");
constexpr Message<> kCommentNumber =
    defineMessage("foreign-comment", "a comment is a line that begins with the number 0");
constexpr Message<> kGluedNumber =
    defineMessage("line-number-not-alone", "a line number is followed by a space, and nothing else");
constexpr Message<> kNumberIt = defineMessage("number-lines", "number it like this");

bool isComment(std::string_view statement) { return statement == "0" || statement.starts_with("0 "); }

bool containsIgnoringCase(std::string_view text, std::string_view lowerCase) {
  const auto same = [](char byte, char wanted) { return syntax::toLower(byte) == wanted; };
  return std::search(text.begin(), text.end(), lowerCase.begin(), lowerCase.end(), same) != text.end();
}

}  // namespace

Surroundings::Surroundings(const Source& source, const Program& program)
    : source_(source), program_(program), isSet_(program.settableNames()) {
  forEachLine(source, [this](std::string_view line) {
    const std::optional<LineNumber> number = readLineNumber(line);
    if (number && number->value > 0) lines_.push_back(*number);
  });
  std::stable_sort(lines_.begin(), lines_.end(),
                   [](const LineNumber& left, const LineNumber& right) { return left.value < right.value; });
}

size_t Surroundings::positionOf(int64_t number) const {
  return std::partition_point(lines_.begin(), lines_.end(),
                              [number](const LineNumber& line) { return line.value < number; }) -
         lines_.begin();
}

size_t Surroundings::positionOf(Span number) const {
  size_t position = positionOf(readLineNumber(number.in(source_))->value);
  while (spanOf(source_, lines_[position].word).offset != number.offset) ++position;
  return position;
}

bool Surroundings::mayBeJumpedTo(int64_t number) const {
  const std::string digits = std::to_string(number);
  const auto namesIt = [&digits](const LineNumber& line) {
    return line.rest.find(digits) != std::string_view::npos &&
           (containsIgnoringCase(line.rest, "go") || containsIgnoringCase(line.rest, "then") ||
            containsIgnoringCase(line.rest, "jump"));
  };
  const auto isComputed = [this](const Line& line) { return line.value && program_.isComputedGoto(line); };
  return std::any_of(lines_.begin(), lines_.end(), namesIt) ||
         std::any_of(program_.lines.begin(), program_.lines.end(), isComputed);
}

bool Surroundings::isGuarded(size_t position) const {
  if (position == 0) return false;
  const Draft before(textAt(position - 1), kApostrophe);
  return before[0].is("if") && before.find("then goto print let :") + 1 >= before.size();
}

bool Surroundings::isRegister(std::string_view name) const {
  const Name known = program_.names.find(name);
  return known && isSet_[known];
}

Verdict LineMender::judge(const Draft& draft) {
  if (isComment(draft.source().text())) return Verdict::Sound;
  Program program;
  Diagnostics diagnostics;
  const Line line = parseInstruction(draft.source(), draft.source().text(), program, diagnostics);
  if (diagnostics.hasErrors()) return Verdict::Faulty;
  Verdict verdict = Verdict::Sound;
  for (const Expression expression : program.expressions.keys()) {
    const syntax::Node& node = program.expressions[expression];
    const std::string_view spelling = node.span.in(draft.source());
    const bool isJoined = isLeaf(node.form) && syntax::firstWordOf(spelling) != spelling;
    if (node.form == Form::Number && isJoined) verdict = Verdict::Doubtful;
    if (node.form != Form::Variable) continue;
    const std::string_view name = program.names[Name(node.value)];
    if (expression < line.targets.last
            ? !isJoined
            : around_.isRegister(name) || Name(node.value).number < kStandardRegisters.size() ||
                  (around_.isAlone() && !isJoined))
      continue;
    if (isJoined && !around_.isRegister(name)) return Verdict::Faulty;
    verdict = Verdict::Doubtful;
  }
  if (line.action == Action::Goto && !program.isComputedGoto(line)) {
    const double target = std::min<double>(program.numbers.front(), kLargestLineNumber);
    const auto number = static_cast<int64_t>(target);
    if (!around_.hasLine(number) && number != addedTarget_) verdict = Verdict::Doubtful;
  }
  return verdict;
}

MaybeSlip LineMender::findSlip(const Draft& draft) {
  if (auto slip = comment(draft)) return slip;
  const auto isRegister = [this](const habits::Word& word) { return around_.isRegister(word.spelling); };
  if (auto slip = habits::findTypingSlip(draft, isRegister)) return slip;
  if (auto slip = control(draft)) return slip;
  if (auto slip = secondStatement(draft)) return slip;
  if (auto slip = instruction(draft)) return slip;
  if (draft[0].is("let")) return assignment(draft);
  if (draft[0].is("read")) return input(draft);
  if (draft[0].is("print")) return output(draft);
  return draft[0].is("if goto") ? expression(draft, 1) : std::nullopt;
}

Span LineMender::statementAt(size_t position) const {
  return habits::throughOpenText(around_.source(), spanOf(around_.source(), around_.textAt(position)),
                                 kApostrophe);
}

std::optional<Edit> LineMender::editFor(size_t position, const std::vector<std::string>& statements) const {
  const Source& source = around_.source();
  const LineNumber& line = around_.lines()[position];
  const Span whole = spanOf(source, line.word).through(statementAt(position));
  std::string comments;
  std::string code;
  int64_t number = line.value;
  for (const std::string& statement : statements) {
    if (isComment(statement)) {
      comments += statement + '\n';
    } else {
      code += fmt::format("{} {}\n", number++, statement);
    }
  }
  if (code.empty() && around_.mayBeJumpedTo(line.value)) code = fmt::format("{} {}\n", line.value, kNothing);
  if (number > around_.numberAt(position + 1) || (number > line.value + 1 && isGuarded(position)))
    return std::nullopt;
  std::string text = comments + code;
  if (text.empty()) return Edit{syntax::spanToRemove(source, whole), {}};
  text.pop_back();
  return habits::smallestEdit(source, whole, text);
}

std::optional<Diagnostic> LineMender::explain() {
  const std::string_view statement = statementAt(position_).in(around_.source());
  habits::Repair mended = repair(statement);
  if (isGuess_) mended.verdict = std::min(mended.verdict, Verdict::Doubtful);
  if (mended.slips.empty()) return std::nullopt;
  Diagnostic error = mended.describe(spanOf(around_.source(), statement).offset);
  if (std::optional<Edit> edit = editFor(position_, mended.statements)) {
    farEdits_.insert(farEdits_.begin(), std::move(*edit));
    mended.offer(error, std::move(farEdits_));
  }
  return error;
}

Diagnostic explainUnnumbered(const Surroundings& around, std::span<const std::string_view> lines) {
  const Source& source = around.source();
  const Span start = spanOf(source, lines.front());
  const Draft draft(lines.front(), kApostrophe);
  const Span word = spanOf(source, syntax::firstWordOf(lines.front()));
  const auto errorOf = [word](const Text& text) {
    return Diagnostic{Severity::Error, word, text, text.name()};
  };
  if (draft[0].sort == habits::Word::Sort::Comment) {
    return errorOf(kCommentNumber)
        .mend({habits::smallestEdit(source, start, fmt::format("0 {}", draft[0].spelling))},
              habits::kLikeThis, Sure::Yes);
  }
  if (const size_t rest = draft[1].is(": ) . ,") ? 2 : 1; draft[0].isNumber() && draft[rest].isName()) {
    const std::string_view digits = draft[0].spelling.substr(0, draft[0].spelling.find('.'));
    return errorOf(kGluedNumber)
        .mend({habits::smallestEdit(source, start, fmt::format("{} {}", digits, draft.rest(rest)))},
              habits::kLikeThis, Sure{draft[0].spelling.size() <= digits.size() + 1});
  }
  Diagnostic error = errorOf(lines.size() > 1 ? Text(kNoLineNumbers) : kNoLineNumber(quote(word.in(source))));
  if (!beginsStatement(draft[0]) && !draft.has("=")) return error.note({}, kCommentNumber);

  // The numbers go between those of the neighbours in the file.
  int64_t before = 0;
  int64_t after = kLargestLineNumber;
  for (const LineNumber& line : around.lines()) {
    if (line.word.data() < lines.front().data()) before = std::max(before, line.value);
    if (line.word.data() > lines.front().data()) after = std::min(after, line.value);
  }
  const int64_t gap = std::min<int64_t>(10, (after - before) / static_cast<int64_t>(lines.size() + 1));
  if (gap <= 0 || around.isAlone()) return error;
  std::vector<Edit> edits;
  bool areSound = true;
  for (const std::string_view line : lines) {
    edits.push_back({spanOf(source, line).before(), fmt::format("{} ", before += gap)});
    areSound = areSound && LineMender(around, 0).judgeText(line) == Verdict::Sound;
  }
  return error.mend(std::move(edits), kNumberIt, Sure{areSound});
}

}  // namespace whilec::lang::basic
