#include "trial/shrink/draft.h"

#include <algorithm>
#include <cstdlib>

#include "support/mends.h"

namespace whilec::trial {
namespace {

// A number is simpler than a name, a write than an assignment, that than a read, and '+' than the operators
// after it.
uint64_t weightOf(std::string_view piece, const Dialect& dialect) {
  if (piece == "read") return 100;
  if (isOneOf(piece, {"while", "for", "repeat", "goto", "elseif", ":="})) return 40;
  if (isName(piece, dialect)) return 30;
  if (isOneOf(piece, {"-", "*", dialect.remainder, ">", "or", "--"})) return 22;
  return isOneOf(piece, {"<=", ">="}) ? 24 : 20;
}

}  // namespace

ShrinkingProgram::ShrinkingProgram(const Program& program, const StillFails& stillFails, Deadline deadline)
    : stillFails_(stillFails), deadline_(deadline) {
  adopt(program);
}

// First the tokens count, then the untidy gaps, the length of the spellings, and the size of the numbers.
ShrinkingProgram::Weight ShrinkingProgram::weigh(const Program& program) {
  const std::string_view text = program.text;
  const Pieces pieces = splitPieces(text, *program.dialect);
  const std::vector<std::string> gaps = tidyGaps(pieces, *program.dialect);
  auto [tokens, untidiness, length, sum] = Weight{};
  size_t end = 0;
  for (size_t index = 0; index <= pieces.size(); ++index) {
    const size_t start = index < pieces.size() ? pieces[index].data() - text.data() : text.size();
    if (text.substr(end, start - end) != gaps[index]) untidiness += 1 + start - end;
    if (index == pieces.size()) break;
    end = start + pieces[index].size();
    tokens += weightOf(pieces[index], *program.dialect);
    length += pieces[index].size();
    if (isNumber(pieces[index])) sum += static_cast<uint32_t>(std::strtoull(&text[start], nullptr, 10));
    if (isNumber(pieces[index]) && pieces[index].find(':') == 2)
      sum += std::strtoull(&text[start + 3], nullptr, 10);
  }
  return {tokens, untidiness, length + program.input.size(), sum};
}

void ShrinkingProgram::adopt(Program program) {
  program_ = std::move(program);
  weight_ = weigh(program_);
  isTidy_ = weight_[1] == 0;
  analysis_ = std::make_unique<WhileAnalysis>(program_);
  pieces_ = splitPieces(program_.text, dialect());
  const std::vector<std::string> gaps = tidyGaps(pieces_, dialect());
  lines_.clear();
  for (size_t index = 0; index < pieces_.size(); ++index) {
    if (index == 0 || gaps[index].starts_with('\n')) lines_.push_back({index, index, gaps[index].size() / 2});
    ++lines_.back().last;
  }
}

Span ShrinkingProgram::spanOfPieces(size_t first, size_t last) const {
  const char* start = pieces_[first].data();
  return {static_cast<uint32_t>(start - program_.text.data()),
          static_cast<uint32_t>(pieces_[last - 1].data() + pieces_[last - 1].size() - start)};
}

bool ShrinkingProgram::edit(const std::vector<Edit>& edits) {
  if (!hasTime()) return false;
  std::string input;
  for (const Trace::Input& read : analysis_->trace.inputs) {
    const auto covers = [&](const Edit& edit) { return read.offset - edit.span.offset < edit.span.length; };
    if (std::ranges::none_of(edits, covers)) input += read.word + '\n';
  }
  const std::string text = applyEdits(program_.text, edits);
  return attempt(isTidy_ ? layOut(text, dialect()) : text, std::move(input));
}

bool ShrinkingProgram::attempt(std::string text, std::string input) {
  if (!hasTime() || !tried_.insert(std::hash<std::string>()(text + '\0' + input)).second) return false;
  Program candidate{.dialect = program_.dialect, .text = std::move(text), .input = std::move(input)};
  if (weigh(candidate) >= weight_ || !stillFails_(candidate)) return false;
  adopt(std::move(candidate));
  ++changes_;
  return true;
}

}  // namespace whilec::trial
