// What beginners write, and what they mean by it. These tables serve every language.
#pragma once

#include <span>
#include <string_view>

#include "advice/slip.h"
#include "syntax/syntax.h"

namespace whilec::advice {

enum class Meaning : uint8_t {
  Unknown,
  Lacking,  // something that none of our languages has; the habit names its slip
  Bullet,
  Label,
  Program,
  Begin,
  Declare,
  Assign,
  Update,   // changes a variable by an operator
  Swapped,  // an assignment from left to right
  Read,
  Print,
  PrintWords,  // of a text that lacks its quotes
  Goto,
  Guard,
  Skip,
  Stop,
  // These open a block.
  If,
  While,
  Count,
  Repeat,
  Opaque,   // a block of which our languages have nothing like, such as a function
  Heading,  // of a block of no known kind
  // These end one block and open the next.
  ElseIf,
  Else,
  // These close a block.
  End,  // of any kind
  EndIf,
  EndLoop,
  Until,
};

constexpr bool opens(Meaning meaning) { return meaning >= Meaning::If && meaning <= Meaning::Heading; }
constexpr bool parts(Meaning meaning) { return meaning == Meaning::ElseIf || meaning == Meaning::Else; }
constexpr bool closes(Meaning meaning) { return meaning >= Meaning::End; }

// The parts of a statement that a pattern picks out.
enum class Part : uint8_t { None, Key, Type, Sign, Then, Open, Close, Name, Value, From, To, Step, Rest };
constexpr size_t kPartCount = static_cast<size_t>(Part::Rest) + 1;

// A pattern is a list of elements, parted by blanks. Letter case and accents do not matter.
//
//   a|b     either word or sign             <name>  any word of that vocabulary
//   ?x      x, if it is there               ^x      x is the Key: the word that messages quote
//   ~x      x may begin a line              =x      x is the Sign
//
//   $name $from $to $step    a variable, and the bounds of a count
//   $value $test $left       an expression: any, a condition, or one that stops at '='
//   $items $targets          lists of values, and of variables that are assigned
//   $variables               a list of new variables, perhaps with types and values
//   $fresh                   the same, if nothing else says that they are new
//   $statement               nothing, but one must follow     $line   a number after BASIC's THEN
//   $opening                  whatever ends a heading, such as 'then', ':' or '{'; perhaps nothing
//   $number $text $word      one such word         $prose   words that are no code
//   $rest                    anything, up to the end of the statement or heading
struct Habit {
  enum Flag : uint8_t {
    kGuess = 1,      // It has another likely reading.
    kNegated = 2,    // Its condition says when not to go on.
    kDownwards = 4,  // of a count
    kExclusive = 8,  // The count stops short of its bound.
    kUnread = 16,    // Only its kind is known.
    kEndsAnywhere = 32,
  };

  std::string_view pattern;
  Meaning meaning;
  Slip slip = Slip::None;  // if writing it at all is one
  uint8_t flags = 0;
};

// The first that fits a statement wins. The last resorts are tried only when none does.
std::span<const Habit> habits();
std::span<const Habit> lastResorts();

struct Vocabulary {
  std::string_view name;
  Part part;
  std::string_view words;                     // parted by ", "
  syntax::Type type = syntax::Type::Unknown;  // that they name
};
std::span<const Vocabulary> vocabularies();

struct OperatorRow {
  std::string_view words;
  syntax::Form form;
  Slip slip = Slip::None;  // if it is more than another spelling
  bool isGuess = false;
};
std::span<const OperatorRow> infixOperators();
std::span<const OperatorRow> postfixOperators();
// Their form is Invalid.
std::span<const OperatorRow> functions();

}  // namespace whilec::advice
