// How Pseudo writes each meaning, and what it says about each slip.
#include <array>

#include "advice/style.h"

namespace whilec::advice {
namespace {

constexpr Wording kOtherKeyword =
    defineMessage("foreign-keyword", "{word} is not a keyword: Pseudo's word is {own}");
constexpr Wording kTypeThenName =
    defineMessage("declaration-form", "a declaration is just the type and then the name, as in 'Intero n'");
constexpr Wording kNotTypeOrKeyword = defineMessage(
    "unknown-type", "{word} is not a type or a keyword: the types are Intero, Reale, Carattere and Stringa");
constexpr Wording kArrowSign =
    defineMessage("assignment-sign", "an assignment is written with '<-', not with {sign}");
constexpr Wording kArrowPointsLeft = defineMessage(
    "assignment-order", "an assignment is 'name <- value': the arrow points to the variable, on the left");
constexpr Wording kOneTarget = defineMessage(
    "chained-assignment", "an assignment sets one variable: give each variable a line of its own");
constexpr Wording kReadForm = defineMessage(
    "read-form", "reading is written 'LEGGI -> name', with an arrow to the variable and no brackets");
constexpr Wording kNoRoutines = defineMessage(
    "no-subroutines",
    "there is no {word}: Pseudo has no functions, so write their statements where they are needed");
constexpr Wording kNoJumps = defineMessage(
    "no-break", "there is no {word}: a loop ends only when its condition fails, so test a variable there");
constexpr Wording kOtherOpener = defineMessage("foreign-opener", "a block begins with '<!', not with {word}");
constexpr Wording kOtherThen =
    defineMessage("foreign-opener", "the condition is followed by 'ALLORA <!', not by {word}");
constexpr Wording kNoElseIf = defineMessage(
    "no-else-if",
    "there is no ALTRIMENTI SE: put the second SE inside the block of ALTRIMENTI, and close both blocks");
constexpr Wording kElseOfNothing =
    defineMessage("stray-else", "this ALTRIMENTI does not follow the first block of a SE");
constexpr Wording kCloseIt = defineMessage("close-block", "end it with '!>' on a line of its own");
constexpr Wording kNothingToClose =
    defineMessage("stray-closer", "{word} has no meaning in Pseudo, and there is no block here to close");
constexpr Wording kPrefixOrder =
    defineMessage("prefix-order", "an operator stands before its two operands: a + b is written '+ a b'");
constexpr Wording kBeforeOperands =
    defineMessage("foreign-operator", "there is no {word}: write {own}, before its two operands");
constexpr Wording kNeedsNoBrackets =
    defineMessage("no-brackets",
                  "Pseudo has no brackets: each operator stands before its two operands, so none are needed");

constexpr auto kPseudoSayings = std::to_array<Saying>({
    // Lines and words.
    {Slip::ForeignComment, defineMessage("no-comments", "Pseudo has no comments")},
    {Slip::Prose, defineMessage("no-comments", "this line is no statement, and Pseudo has no comments")},
    {Slip::Bullet,
     defineMessage("numbered-line", "a line holds just its statement, with no number or bullet before it")},
    {Slip::Frame,
     defineMessage("program-frame",
                   "there is no {word}: a program is just its statements, with nothing around them")},
    {Slip::OnePerLine, defineMessage("one-statement-a-line", "each statement needs a line of its own")},
    {Slip::SignAtLineEnd,
     defineMessage("sign-at-line-end", "a statement ends with its line, without {sign}")},
    {Slip::KeywordCase, defineMessage("keyword-case", "letter case matters: {word} is written {own}")},
    {Slip::Misspelt, kOtherKeyword},
    {Slip::ForeignKeyword, kOtherKeyword},
    {Slip::ForeignOutput, kOtherKeyword},
    {Slip::ForeignInput, kOtherKeyword},
    {Slip::KeywordAsName, defineMessage("expected-name", "expected the name of a variable, found {word}"),
     defineMessage("keyword-as-name", "{word} is a keyword, so it cannot be a name")},
    {Slip::NotAStatement,
     {},
     defineMessage("all-statements",
                   "a line declares a variable, assigns with 'name <- value', or begins with LEGGI, STAMPA, "
                   "SE or MENTRE")},

    // Declarations.
    {Slip::ForeignType, kOtherKeyword},
    {Slip::NoBoolean,
     defineMessage("no-boolean", "there is no type {word}: use an Intero, with 1 for true and 0 for false")},
    {Slip::UnknownType, kNotTypeOrKeyword},
    {Slip::Introducer, kNotTypeOrKeyword},
    {Slip::MissingType, kTypeThenName},
    {Slip::TypeAfterName, kTypeThenName},
    {Slip::DeclarationPunctuation, kTypeThenName},
    {Slip::DeclarationList,
     defineMessage("declaration-list", "a declaration takes one name: give each a line of its own")},
    {Slip::InitialValue, defineMessage("declaration-with-value",
                                       "a declaration cannot give a value: assign it on the next line")},

    // Simple statements.
    {Slip::AssignSign, kArrowSign},
    {Slip::EqualsForAssign, kArrowSign},
    {Slip::PartedAssign, kArrowSign},
    {Slip::MissingAssign, defineMessage("expected-sign", "expected '<-' after {previous}, found {found}")},
    {Slip::ReversedArrow, kArrowPointsLeft},
    {Slip::SwappedSides, kArrowPointsLeft},
    {Slip::SwappedEquation, kArrowPointsLeft},
    {Slip::TargetList, kOneTarget},
    {Slip::ChainedAssignment, kOneTarget},
    {Slip::NeedlessLet,
     defineMessage("needless-word", "an assignment is just 'name <- value', without {word}")},
    {Slip::Shorthand,
     defineMessage("no-shorthand", "there is no {sign}: write the whole assignment, as in 'n <- + n 1'")},
    {Slip::LoneOperand,
     defineMessage("expected-operand",
                   "{operator} takes two operands, so the variable must be named again to change it")},
    {Slip::ReadForm, kReadForm},
    {Slip::ReadAsValue, kReadForm},
    {Slip::ReadList, defineMessage("read-list", "LEGGI takes one variable: give each a line of its own")},
    {Slip::Prompt, defineMessage("read-with-prompt",
                                 "LEGGI shows no text: print the question with STAMPA on the line before")},
    {Slip::DeclarationInRead,
     defineMessage("declaration-in-read",
                   "LEGGI takes just a name: declare the variable on the line before")},
    {Slip::PrintForm,
     defineMessage("print-form",
                   "printing is written 'STAMPA <- value', with an arrow to STAMPA and no brackets")},
    {Slip::PrintList, defineMessage("print-list", "STAMPA prints one value: give each a STAMPA of its own")},
    {Slip::JoinedList, defineMessage("print-list",
                                     "STAMPA prints one value, and '+' does not join a text with a number: "
                                     "give each a STAMPA of its own")},
    {Slip::PrintNothing,
     defineMessage("print-nothing", "STAMPA needs a value: for a new line, write 'STAMPA <- \"\\n\"'")},

    // Statements of other languages.
    {Slip::CountingLoop, defineMessage("no-for",
                                       "there is no {word}: set the counter, loop with MENTRE, and add to "
                                       "the counter at the end of the block")},
    {Slip::TestLastLoop,
     defineMessage(
         "no-repeat",
         "there is no {word}: the only loop is 'MENTRE condition ALLORA <!', which tests before each round")},
    {Slip::Routine, kNoRoutines},
    {Slip::Return, kNoRoutines},
    {Slip::Break, kNoJumps},
    {Slip::Continue, kNoJumps},
    {Slip::Jump, kNoJumps},
    {Slip::Stop, kNoJumps},
    {Slip::Cases, defineMessage("no-switch", "there is no {word}: write a SE for each case")},

    // Blocks.
    {Slip::MissingThen,
     defineMessage("missing-opener",
                   "this line must end with '<!', which opens its block; a line with '!>' closes it")},
    {Slip::OpenerOnNextLine,
     defineMessage("opener-on-next-line",
                   "the block must be opened at the end of this line, with '<!', and not on the next")},
    {Slip::Braces, kOtherOpener},
    {Slip::InnerBegin, kOtherOpener},
    {Slip::Colon, kOtherThen},
    {Slip::ForeignThen, kOtherThen},
    {Slip::ThenAfterOpener,
     defineMessage("foreign-opener",
                   "ALLORA stands only in the line of the SE or MENTRE, just before its '<!'")},
    {Slip::OpenerEndsLine,
     defineMessage("opener-within-line",
                   "'<!' ends its line: the statements of the block go on the lines below")},
    {Slip::StatementAfterCondition,
     defineMessage("statement-after-condition",
                   "what is to be done goes on the next line, in a block between '<!' and '!>'")},
    {Slip::Headless, defineMessage("missing-keyword", "this condition needs SE or MENTRE before it")},
    {Slip::OpenAtElse, defineMessage("unclosed-block", "the block of SE must be closed before ALTRIMENTI")},
    {Slip::MissingElse, defineMessage("missing-altrimenti", "a second block needs ALTRIMENTI before it")},
    {Slip::AfterElse, defineMessage("foreign-opener", "ALTRIMENTI is followed by just '<!', without {word}")},
    {Slip::ElseCondition,
     defineMessage("else-with-condition",
                   "ALTRIMENTI takes no condition: for another test, put a SE inside its block")},
    {Slip::NoElseIf, kNoElseIf},
    {Slip::ElseIf, kNoElseIf},
    {Slip::StrayElse, kElseOfNothing},
    {Slip::PartAfterElse, kElseOfNothing},
    {Slip::ForeignCloser, defineMessage("foreign-closer", "a block ends with '!>', not with {word}")},
    {Slip::AfterCloser, defineMessage("foreign-closer", "'!>' ends the block by itself, without {word}")},
    {Slip::CloserWithinLine, defineMessage("closer-within-line", "'!>' needs a line of its own")},
    {Slip::Unclosed,
     defineMessage(
         "unclosed-block",
         "a '!>' is missing after this line: the block of the {keyword} in line {line} is never closed"),
     kCloseIt},
    {Slip::UnclosedAtEnd, defineMessage("unclosed-block", "the block of this {keyword} is never closed"),
     kCloseIt},
    {Slip::StrayCloser, defineMessage("stray-closer", "this '!>' closes no block")},
    {Slip::StrayWord, kNothingToClose},
    {Slip::StrayEndIf, kNothingToClose},
    {Slip::StrayLoopEnd, kNothingToClose},

    // Values.
    {Slip::Infix,
     defineMessage("infix-operator", "the operator {operator} must stand before its two operands")},
    {Slip::WordOperator, kBeforeOperands},
    {Slip::ValueBrackets, kNeedsNoBrackets},
    {Slip::Negative, defineMessage("unary-minus", "'-' takes two operands: the opposite of a is '- 0 a'")},
    {Slip::ManyOperands,
     defineMessage("too-many-operands",
                   "{operator} takes just two operands: each further one needs another {operator} in front")},
    {Slip::MissingOperator,
     defineMessage("expected-line-end",
                   "expected the end of the line, found {right}: an operator may be missing"),
     kPrefixOrder},
    {Slip::WrongOperands, {}, kPrefixOrder},
    {Slip::GluedMinus,
     defineMessage("minus-in-number",
                   "a '-' that touches a digit is part of the number: to subtract, put a space after it")},
    {Slip::OperandComma, defineMessage("comma-between-operands", "only a space parts two operands")},
    {Slip::LeadingPoint, defineMessage("leading-point", "a number begins with a digit")},
    {Slip::SingleQuotes, defineMessage("single-quotes",
                                       "single quotes hold one Carattere, of one byte: a text, or an "
                                       "accented letter, stands between double quotes")},
    {Slip::Array,
     defineMessage("no-arrays", "there are no arrays, and a Stringa is changed only as a whole")},
    {Slip::CharacterAt, defineMessage("index-brackets", "the character at position n of s is '* s n'")},
    {Slip::Length,
     defineMessage(
         "no-functions",
         "there is no function {name}: to find the length of s, count n up while '* s n' is not 0")},
    {Slip::Repetition, defineMessage("no-repetition", "'*' does not repeat a text: print it in a loop")},
    {Slip::ComparisonAsValue,
     defineMessage("comparison-as-value", "a comparison is no value: it stands only after SE or MENTRE")},

    // Conditions.
    {Slip::ConditionBrackets, defineMessage("condition-brackets", "a condition stands without brackets")},
    {Slip::Grouping, defineMessage("condition-brackets",
                                   "conditions cannot be grouped with brackets: AND and OR work from the "
                                   "left, so put this group first, or use a second SE")},
    {Slip::Divisible, defineMessage("expected-comparison",
                                    "there is no {word}: compare the remainder of the division with 0")},
    {Slip::NoNot, defineMessage("no-not", "there is no {word}: write the opposite comparison")},
    {Slip::AssignInCondition,
     defineMessage("assignment-as-comparison", "{sign} assigns: to compare, write '='")},
    {Slip::BareCondition,
     defineMessage("bare-condition", "a condition compares two values: for 'true', write '!= 0'")},
    {Slip::ConstantCondition,
     defineMessage("bare-condition", "a condition compares two values: one that always holds is '1 = 1'")},
    {Slip::PrefixComparison,
     defineMessage("prefix-comparison",
                   "{sign} stands between its two sides: only + - * / and % stand in front")},
});

}  // namespace

LanguageStyle pseudoStyle() {
  return {.assign = "<-",
          .read = {"LEGGI", " -> "},
          .print = {"STAMPA", " <- "},
          .ifWord = "SE",
          .whileWord = "MENTRE",
          .thenWord = "ALLORA",
          .doWord = "ALLORA",
          .opener = "<!",
          .elseWord = "ALTRIMENTI",
          .elseArm = "!> ALTRIMENTI <!",
          .endIf = "!>",
          .endLoop = "!>",
          .isLineBased = true,
          .isPrefix = true,
          .phrasebook = kPseudoSayings};
}

}  // namespace whilec::advice
