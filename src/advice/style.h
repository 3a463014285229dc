// How a language writes each meaning, and what it says about each slip.
#pragma once

#include <span>
#include <string_view>

#include "advice/slip.h"
#include "lang/front_end.h"

namespace whilec::advice {

// A row of a phrasebook. Situation::say fills its placeholders.
struct Saying {
  Slip slip = Slip::None;
  Wording error{};
  Wording advice{};  // the mend's note, if "write it like this" would not do; it stays when there is no mend
};

// The signs of operators and the names of types are in Syntax::spellings.
struct LanguageStyle {
  // What stands round the one operand of a statement, with its blanks.
  struct Call {
    std::string_view word;
    std::string_view open;
    std::string_view close{};
  };

  std::string_view let{};
  std::string_view assign{};
  Call read{};
  Call print{};
  std::string_view terminator{};

  std::string_view ifWord{};
  std::string_view whileWord{};
  std::string_view thenWord{};
  std::string_view doWord{};
  std::string_view opener{};  // the sign that ends a heading, if there is one
  std::string_view elseWord{};
  std::string_view elseArm{};  // all that stands between the two blocks of a choice
  std::string_view elseIf{};
  std::string_view endIf{};
  std::string_view endLoop{};

  std::string_view commentStart{};
  std::string_view commentEnd{};

  bool isLineBased = false;   // a line holds one statement
  bool numbersLines = false;  // and so has jumps in place of blocks, and no declarations
  bool hasFrame = false;      // 'program', declarations, 'begin' and 'end'
  bool hasEmptyBlocks = true;
  bool ignoresCase = false;
  bool isPrefix = false;  // operators stand before their operands
  bool notBindsTightest = true;
  bool andBindsTighter = false;
  bool hasFractions = true;
  bool printsTexts = true;

  std::span<const Saying> phrasebook{};

  // From the phrasebook, or else from the one that all languages share. Its error may be empty.
  Saying sayingFor(Slip slip) const;
  bool minds(Slip slip) const { return !sayingFor(slip).error.name.empty(); }
};

LanguageStyle styleOf(const lang::Options& options);

LanguageStyle whileStyle(const lang::Options& options);
// Whether the slip is to use something that one of While's extensions has, and that one is on.
bool isExtended(const lang::Options& options, Slip slip);
LanguageStyle basicStyle();
LanguageStyle pseudoStyle();

}  // namespace whilec::advice
