// What beginners bring to BASIC-lite from real BASIC and other languages, and how it is written here.
#pragma once

#include <span>

#include "lang/basic/line.h"
#include "lang/basic/tree.h"
#include "lang/habits/mender.h"

namespace whilec::lang::basic {

using habits::Draft;
using habits::Slip;
using habits::Verdict;
using MaybeSlip = std::optional<Slip>;

constexpr habits::Apostrophe kApostrophe = habits::Apostrophe::Comment;
// The instruction that does nothing, for a line that is only there to be jumped to.
constexpr std::string_view kNothing = "print \"\"";

// The program around a slip, as far as it can be made out.
class Surroundings {
 public:
  Surroundings(const Source& source, const Program& program);

  const Source& source() const { return source_; }
  // In the order of their numbers.
  const std::vector<LineNumber>& lines() const { return lines_; }
  size_t positionOf(int64_t number) const;
  // Of the line whose number stands here; a deleted line may have had the same.
  size_t positionOf(Span number) const;
  bool hasLine(int64_t number) const { return isAlone() || numberAt(positionOf(number)) == number; }
  // Past the last line, it is one more than the largest that is allowed.
  int64_t numberAt(size_t position) const {
    return position < lines_.size() ? lines_[position].value : kLargestLineNumber + 1;
  }
  std::string_view textAt(size_t position) const {
    return position < lines_.size() ? lines_[position].rest : "";
  }
  bool mayBeJumpedTo(int64_t number) const;
  // Whether the line before is an `if` that decides on this one.
  bool isGuarded(size_t position) const;
  // A line typed at the prompt may name any register or line.
  bool isAlone() const { return program_.isOneLine; }
  bool isRegister(std::string_view name) const;

 private:
  const Source& source_;
  const Program& program_;
  std::vector<LineNumber> lines_;
  Table<Name, bool> isSet_;
};

// Mends the line at one position. A statement that begins with 0 is a comment.
class LineMender : public habits::Mender {
 public:
  LineMender(const Surroundings& around, size_t position)
      : Mender(kApostrophe), around_(around), position_(position) {}

  // Nothing if no rule knows what is wrong.
  std::optional<Diagnostic> explain();
  Verdict judge(const Draft& draft) override;
  // The later lines that belong to the same slip, as NEXT does to FOR.
  const std::vector<size_t>& partners() const { return partners_; }

 private:
  using Test = bool (*)(const Draft&);

  MaybeSlip findSlip(const Draft& draft) override;
  Span statementAt(size_t position) const;
  // The edit that puts these statements in place of a line, if there are numbers for them.
  std::optional<Edit> editFor(size_t position, const std::vector<std::string>& statements) const;

  // statement_habits.cpp
  MaybeSlip comment(const Draft& draft) const;
  MaybeSlip instruction(const Draft& draft);
  MaybeSlip secondStatement(const Draft& draft) const;
  MaybeSlip assignment(const Draft& draft) const;
  MaybeSlip input(const Draft& draft) const;
  MaybeSlip output(const Draft& draft) const;
  MaybeSlip prose(const Draft& draft) const;
  // control_habits.cpp
  MaybeSlip control(const Draft& draft);
  MaybeSlip label(const Draft& draft);
  MaybeSlip then(const Draft& draft);
  MaybeSlip block(const Draft& draft, const std::string& condition);
  MaybeSlip countingLoop(const Draft& draft);
  MaybeSlip whileLoop(const Draft& draft);
  MaybeSlip bottomLoop(const Draft& draft);
  Slip closeLoop(Slip slip, size_t end, const std::string& statements);
  MaybeSlip end(const Draft& draft);
  MaybeSlip otherwise(const Draft& draft) const;
  // The line that pairs with the one at `opener`, or the number of lines.
  size_t findPartner(size_t opener, Test opens, Test closes) const;
  size_t takePartner(Test opens, Test closes);
  bool isGuarded(size_t position) const;
  // A jump to this line; for the line after the last, to one that is added there.
  std::string jumpTo(size_t position);
  // expression_habits.cpp
  MaybeSlip expression(const Draft& draft, size_t first) const;
  MaybeSlip operand(const Draft& draft, size_t position) const;

  const Surroundings& around_;
  size_t position_;
  std::vector<Edit> farEdits_;  // of other lines
  std::vector<size_t> partners_;
  bool isGuess_ = false;     // of where a block ends
  int64_t addedTarget_ = 0;  // a line that the edits add
};

// The one error for a row of lines without numbers.
Diagnostic explainUnnumbered(const Surroundings& around, std::span<const std::string_view> lines);

// Whether a statement could begin with this word, here or in another BASIC.
bool beginsStatement(const habits::Word& word);

}  // namespace whilec::lang::basic
