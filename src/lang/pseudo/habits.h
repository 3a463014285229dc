// What beginners bring to Pseudo from school pseudocode and other languages, and how it is written here.
#pragma once

#include <map>

#include "lang/habits/mender.h"
#include "lang/pseudo/tree.h"

namespace whilec::lang::pseudo {

using habits::Draft;
using habits::Slip;
using habits::Verdict;
using MaybeSlip = std::optional<Slip>;

constexpr habits::Apostrophe kApostrophe = habits::Apostrophe::Text;
// The words that other pseudocodes have for ALLORA, and for the start of a block.
constexpr std::string_view kThenWords = "allora then esegui fai do ripeti :";
constexpr std::string_view kBeginWords = "inizio begin {";

// What the lines so far tell about the next.
struct Surroundings {
  std::map<std::string, Type, std::less<>> types{};
  int openBlocks = 0;
  int openRepeats = 0;    // RIPETI
  bool hasBegun = false;  // with an INIZIO that opens no block
  bool isLastLine = false;
  int64_t spareClosers = 0;  // how many more '!>' than '<!' the file has

  Type typeOf(std::string_view name) const {
    const auto found = types.find(name);
    return found == types.end() ? Type::None : found->second;
  }
  bool isVariable(const habits::Word& word) const { return word.isName() && types.contains(word.spelling); }
};

// Mends one line, and keeps its surroundings up to date.
class LineMender : public habits::Mender {
 public:
  explicit LineMender(Surroundings& around) : Mender(kApostrophe), around_(around) {}

  Verdict judge(const Draft& draft) override;

  // What the repair means for the line's block.
  struct Effects {
    bool addedOpener = false;
    bool isElseIf = false;
    bool opensUnmended = false;  // as RIPETI does
    bool closesUnmended = false;
    std::string footer{};  // a line to put before the block's end
  };
  const Effects& effects() const { return effects_; }

 private:
  MaybeSlip findSlip(const Draft& draft) override;

  // block_habits.cpp
  MaybeSlip frame(const Draft& draft);
  MaybeSlip brackets(const Draft& draft) const;
  MaybeSlip otherLoop(const Draft& draft, size_t first);
  MaybeSlip countingLoop(const Draft& draft);
  MaybeSlip otherwise(const Draft& draft, size_t keyword);
  MaybeSlip heading(const Draft& draft);
  MaybeSlip opener(const Draft& draft, size_t position);
  // habits.cpp
  MaybeSlip keyword(const Draft& draft, size_t position) const;
  MaybeSlip remark(const Draft& draft) const;
  MaybeSlip declaration(const Draft& draft) const;
  MaybeSlip assignment(const Draft& draft) const;
  MaybeSlip input(const Draft& draft) const;
  MaybeSlip output(const Draft& draft) const;

  Surroundings& around_;
  Effects effects_;
};

// Of the words from `first` up to `end`.
MaybeSlip findValueSlip(const Draft& draft, size_t first, size_t end, const Surroundings& around);
MaybeSlip findConditionSlip(const Draft& draft, size_t first, size_t end, const Surroundings& around);
// The values that stand side by side in these words, in prefix form; none if something else does too.
std::vector<std::string> sideBySide(const Draft& draft, size_t first, size_t end, const Surroundings& around);
// The values to print one by one, if the words join texts with numbers or stand side by side.
std::vector<std::string> piecesToPrint(const Draft& draft, size_t first, const Surroundings& around);

// The keyword that a statement's first word stands for, if it is a synonym, a translation or a misspelling.
std::string_view intendedKeyword(std::string_view word);
Text whyNoKeyword(std::string_view word, std::string_view keyword);

}  // namespace whilec::lang::pseudo
