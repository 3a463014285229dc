// How BASIC-lite writes each meaning, and what it says about each slip.
#include <array>

#include "advice/style.h"

namespace whilec::advice {
namespace {

constexpr Wording kOtherInstruction =
    defineMessage("foreign-instruction", "there is no {word}: this instruction is called {own}");
constexpr Wording kLetForm = defineMessage("let-form", "an assignment is written 'let name = value'");
constexpr Wording kExpectedEquals =
    defineMessage("expected-assign", "expected '=' after {previous}, found {found}");
constexpr Wording kLetSign = defineMessage("assignment-sign", "'let' assigns with '=', not with {sign}");
constexpr Wording kNoCallBrackets =
    defineMessage("call-brackets", "{instruction} is not a function, and takes no brackets");
constexpr Wording kEachPrint = defineMessage(
    "print-list", "each 'print' takes one text or one expression: give each a 'print' on a line of its own");
constexpr Wording kLoopByJump = defineMessage("no-loop",
                                              "there is no {word}: a loop ends with 'if' and its condition, "
                                              "and on the next line a 'goto' back to its start");
constexpr Wording kLeaveByJump =
    defineMessage("no-break", "there is no {word}: 'goto' the line at which the program should go on");
constexpr Wording kNoEndIf = defineMessage(
    "no-end-if", "there is no {word}: an 'if' runs or skips just the next line, so skip several with 'goto'");
constexpr Wording kNoDim = defineMessage(
    "no-declarations",
    "there is no {word}, and there are no arrays: a variable needs no declaration, and holds one number");
constexpr Wording kCompareWithTwo =
    defineMessage("assignment-as-comparison", "'=' only assigns, after 'let': to compare, write '=='");

constexpr auto kBasicSayings = std::to_array<Saying>({
    // Lines.
    {Slip::ForeignComment,
     defineMessage("foreign-comment", "a comment is a line of its own that begins with the number 0")},
    {Slip::CommentWithoutNumber,
     defineMessage("foreign-comment", "a comment is a line that begins with the number 0")},
    {Slip::MissingLineNumber,
     defineMessage("missing-line-number",
                   "expected a line number, found {found}: each line begins with one, as in '10 print a'")},
    {Slip::MissingLineNumbers,
     defineMessage("missing-line-number",
                   "these lines have no numbers: each line begins with one, as in '10 print a'")},
    {Slip::GluedLineNumber,
     defineMessage("line-number-not-alone", "a line number is followed by a space, and nothing else")},
    {Slip::Bullet, defineMessage("second-line-number", "a line has only one number")},
    {Slip::OnePerLine,
     defineMessage("one-instruction-a-line",
                   "a line holds one instruction: give each a line and a number of its own")},
    {Slip::SignAtLineEnd,
     defineMessage("sign-at-line-end", "an instruction ends with its line, without {sign}")},
    {Slip::MissingSpace, defineMessage("missing-space", "expected a space after the instruction {word}")},
    {Slip::Misspelt, defineMessage("unknown-instruction", "unknown instruction {word}")},
    {Slip::ForeignKeyword, kOtherInstruction},
    {Slip::ForeignOutput, kOtherInstruction},
    {Slip::ForeignInput, kOtherInstruction},
    {Slip::NotAStatement,
     {},
     defineMessage("all-instructions", "the instructions are 'let', 'print', 'if', 'goto' and 'read'")},

    // Instructions.
    {Slip::MissingLet, defineMessage("missing-let", "an assignment begins with 'let'")},
    {Slip::AssignSign, kLetSign},
    {Slip::ReversedArrow, kLetForm},
    {Slip::TargetList, kLetForm},
    {Slip::AssignForm, kLetForm},
    {Slip::MissingAssign, kExpectedEquals},
    {Slip::Shorthand,
     defineMessage("no-shorthand", "there is no {sign}: write the whole assignment, {assignment}")},
    {Slip::ReadAsValue,
     defineMessage("read-as-value", "reading is an instruction of its own: write 'read' and the variable")},
    {Slip::Prompt,
     defineMessage("read-with-prompt", "'read' shows no text: 'print' the question on the line before")},
    {Slip::ReadList,
     defineMessage("read-list", "each 'read' takes one variable: give each a line of its own")},
    {Slip::ReadForm, kNoCallBrackets},
    {Slip::PrintForm, kNoCallBrackets},
    {Slip::PrintList, kEachPrint},
    {Slip::JoinedList, kEachPrint},
    {Slip::PrintNothing,
     defineMessage("print-nothing",
                   "'print' needs something to print: for a new line, write 'print \"\\n\"'")},
    {Slip::Label, defineMessage("no-labels", "there are no labels: 'goto' takes the number of a line")},
    {Slip::Jump, defineMessage("goto-line", "'goto' takes just the number of a line")},

    // What larger BASICs have.
    {Slip::ThenJump,
     defineMessage("if-then", "'if' takes only a condition, without {word}: write {jump} on the next line")},
    {Slip::ThenStatement,
     defineMessage("if-then", "'if' takes only a condition: what it should do goes on the next line")},
    {Slip::ThenAlone,
     defineMessage("if-then",
                   "'if' takes only a condition, without {word}: it runs or skips just the next line")},
    {Slip::ConditionAfterStatement,
     defineMessage("if-after-instruction",
                   "'if' goes on a line of its own, before the instruction that depends on it")},
    {Slip::StrayElse, defineMessage("no-else",
                                    "there is no {word}: write a second 'if' with the opposite condition, or "
                                    "jump over the other lines with 'goto'")},
    {Slip::StrayEndIf, kNoEndIf},
    {Slip::StrayCloser, kNoEndIf},
    {Slip::StrayWord, kNoEndIf},
    {Slip::CountingLoop, defineMessage("no-for",
                                       "there is no {word}: set the counter with 'let', and end the loop "
                                       "with 'let', 'if' and a 'goto' back")},
    {Slip::StrayNext, defineMessage("no-for",
                                    "there is no {word}: add to the counter with 'let', and repeat the loop "
                                    "with 'if' and a 'goto' back")},
    {Slip::TestFirstLoop, kLoopByJump},
    {Slip::TestLastLoop, kLoopByJump},
    {Slip::StrayLoopEnd, kLoopByJump},
    {Slip::Break, kLeaveByJump},
    {Slip::Continue, kLeaveByJump},
    {Slip::Stop,
     defineMessage(
         "no-end",
         "there is no {word}: to stop early, 'goto' a last line that does nothing, such as 'print \"\"'")},
    {Slip::StopAtEnd,
     defineMessage("no-end", "there is no {word}: a program ends after its last line, so none is needed")},
    {Slip::StopAtTarget, defineMessage("no-end",
                                       "there is no {word}: a program ends after its last line, and for a "
                                       "last line that does nothing, write 'print \"\"'")},
    {Slip::Routine,
     defineMessage("no-subroutines",
                   "there is no {word}, and there are no subroutines: keep the line to come back to in a "
                   "variable, 'goto' the subroutine, and end that with 'goto' and the variable")},
    {Slip::Return,
     defineMessage("no-subroutines",
                   "there is no {word}: 'goto' the line to come back to, whose number a variable may hold")},
    {Slip::Introducer, kNoDim},
    {Slip::Data,
     defineMessage("no-data",
                   "there is no {word}: 'read' takes its numbers from the input, and 'let' sets fixed ones")},
    {Slip::Screen,
     defineMessage("no-screen",
                   "there is no {word}: a program can only print text and numbers, so leave this line out")},
    {Slip::Randomise,
     defineMessage("no-random",
                   "there is no {word}, and there are no random numbers: 'read' a number, or work one out")},
    {Slip::Cases,
     defineMessage("no-switch", "there is no {word}: 'goto' can work out its line, as in 'goto 100 * i'")},
    {Slip::Command, defineMessage("command-in-program",
                                  "{word} is a command of the prompt: type it there, without a line number")},
    {Slip::Frame,
     defineMessage("program-frame",
                   "there is no {word}: a program is just its statements, with nothing around them")},

    // Values.
    {Slip::EqualsInCondition, kCompareWithTwo},
    {Slip::AssignInCondition, kCompareWithTwo},
    {Slip::ForeignNot,
     defineMessage("foreign-operator", "'not' is written '!', with its condition in brackets")},
    {Slip::MissingOperator,
     defineMessage("expected-operator", "expected an operator after {left}, found {right}")},
    {Slip::LetterForTimes, defineMessage("expected-operator", "{foreign} is written {own} in this language")},
    {Slip::Factorial,
     defineMessage("expected-operator", "there is no operator for factorials: multiply in a loop")},
    {Slip::Parity, defineMessage("foreign-operator",
                                 "there is no {word}: compare the remainder of the division by 2 with 0")},
    {Slip::UnclosedBracket, defineMessage("unclosed-bracket", "this '(' is never closed")},
    {Slip::MissingClose, defineMessage("unclosed-bracket", "this '(' is never closed")},
    {Slip::UnopenedBracket, defineMessage("unopened-bracket", "this ')' closes no '('"),
     defineMessage("remove-or-open", "remove it, or add the '(' that it needs")},
    {Slip::Xor, defineMessage("no-xor", "there is no 'xor': for two conditions, write '(a) != (b)'")},
    {Slip::WholeDivision,
     defineMessage(
         "no-whole-division",
         "there is no whole division: for a divided by b without a fraction, write '(a - a % b) / b'")},
    {Slip::Absolute,
     defineMessage("no-functions",
                   "there is no function {name}: for the size of x, write 'if x < 0' and then 'let x = -x'")},
    {Slip::WholePart, defineMessage("no-functions",
                                    "there is no function {name}: '%' drops fractions, so 'x % 1000000000' "
                                    "is the whole part of a smaller x")},
    {Slip::Root,
     defineMessage(
         "no-functions",
         "there is no function {name}: to come near the root r of x, repeat 'let r = (r + x / r) / 2'")},
    {Slip::Array, defineMessage("no-arrays", "there are no arrays: a variable holds one number")},
    {Slip::UnknownEscape,
     defineMessage("unknown-escape", R"(unknown escape: a text may hold \n, \t, \" and \\)"),
     defineMessage("double-backslash", "to print a backslash, double it")},
    {Slip::SingleQuotes,
     defineMessage("single-quotes", "a text stands between double quotes, not single ones")},
    {Slip::TextValue,
     defineMessage("text-as-value",
                   "a text is not a value: it can only be printed, by a 'print' of its own")},
    {Slip::TextAssigned,
     defineMessage("text-in-register",
                   "a variable holds only a number: a text can only be printed, as in 'print \"Anna\"'")},
    {Slip::TextName, defineMessage("text-in-register",
                                   "a variable holds only a number, so no name ends in '$': a text can only "
                                   "be printed, as in 'print \"Anna\"'")},
});

}  // namespace

LanguageStyle basicStyle() {
  return {.let = "let",
          .assign = "=",
          .read = {"read", " "},
          .print = {"print", " "},
          .ifWord = "if",
          .commentStart = "0",
          .isLineBased = true,
          .numbersLines = true,
          .ignoresCase = true,
          .andBindsTighter = true,
          .phrasebook = kBasicSayings};
}

}  // namespace whilec::advice
