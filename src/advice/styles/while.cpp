// How While writes each meaning, and what it says about each slip.
#include <algorithm>
#include <array>
#include <utility>

#include "advice/messages.h"
#include "advice/style.h"

namespace whilec::advice {
namespace {

constexpr Wording kNotAKeyword = defineMessage("unknown-keyword", "{word} is not a keyword of While");
constexpr Wording kNotAType =
    defineMessage("unknown-type", "{word} is not a type: the types are {number} and 'boolean'");
constexpr Wording kTypeComesFirst = defineMessage(
    "foreign-declaration", "in a declaration the type comes first, and then one name, as in {example}");
constexpr Wording kOnlyAssignment = defineMessage(
    "foreign-assignment", "While has no {sign}: a variable changes only by an assignment with ':='");
constexpr Wording kExpectedAssign =
    defineMessage("missing-assign", "expected ':=' to assign to {name}, found {found}");
constexpr Wording kOneBareName =
    defineMessage("bad-target", "only the bare name of one variable can stand before ':='");
constexpr Wording kOneAtATime =
    defineMessage("several-arguments", "{word} takes one thing at a time, between round brackets");
constexpr Wording kOnlyNumbersPrint =
    defineMessage("no-text", "While has no text, so {word} can print only numbers and booleans");
constexpr Wording kNoText =
    defineMessage("no-text", "While has no text: its values are numbers, 'true' and 'false'");
constexpr Wording kStopsAtEnd = defineMessage(
    "foreign-jump", "While has no {word}: a program stops at its 'end', and shows its results with 'write'");
constexpr Wording kNoJump =
    defineMessage("foreign-jump", "While has no {word}: repeat with 'while', and choose with 'if'");
constexpr Wording kNoOperator = defineMessage("foreign-operator", "While has no {sign} operator");
constexpr Wording kNoCalls =
    defineMessage("no-functions", "While has no functions or procedures, so {name} cannot be called");
constexpr Wording kNoFractions =
    defineMessage("no-fractions", "While has no fractions: its numbers are whole");
constexpr Wording kOnlyDigits =
    defineMessage("malformed-number", "a number is written with digits alone, and nothing between them");
constexpr Wording kExpectedOperator =
    defineMessage("missing-operator", "expected an operator between {left} and {right}");
constexpr Wording kExpectedValue =
    defineMessage("missing-value", "expected a value after {previous}, found {found}");
constexpr Wording kExpectedClose = defineMessage("missing-bracket", "expected ')', found {found}");
constexpr Wording kExpectedThen =
    defineMessage("missing-block-keyword", "expected {keyword} after the condition, found {found}");
constexpr Wording kExpectedCloser =
    defineMessage("missing-closer", "expected {closer} to close the {opener} of line {line}, found {found}");
constexpr Wording kBelongsToNone = defineMessage("extra-closer", "this {word} belongs to no {opener}");
constexpr Wording kClosesNothing = defineMessage("extra-closer", "this {word} has no block to close");

constexpr auto kWhileSayings = std::to_array<Saying>({
    // Words.
    {Slip::ForeignComment, defineMessage("foreign-comment", "{sign} does not begin a comment in While"),
     defineMessage("comment-form", "a comment is written as {example}")},
    {Slip::Doubled, defineMessage("doubled-token", "{token} is written twice")},
    {Slip::KeywordCase,
     defineMessage("unknown-keyword", "{word} is not a keyword: keywords are written in small letters")},
    {Slip::Misspelt, kNotAKeyword},
    {Slip::ForeignKeyword, kNotAKeyword},
    {Slip::KeywordAsName,
     defineMessage("keyword-as-name", "{word} is a keyword, so it cannot be the name of a variable")},
    {Slip::NotAStatement, defineMessage("missing-statement", "expected a statement, found {found}"),
     defineMessage("statement-forms",
                   "a statement is an assignment with ':=', or begins with a keyword such as 'read', "
                   "'write', 'if' or 'while'")},

    // The program.
    {Slip::MissingHeading,
     defineMessage("missing-heading", "expected 'program' and the program's name, found {found}"),
     defineMessage("program-form",
                   "a While program is 'program' and a name, the declarations, and the statements between "
                   "'begin' and 'end'")},
    {Slip::LongTitle,
     defineMessage("program-name",
                   "the program's name is one word of letters, digits and '_', and nothing else follows it")},
    {Slip::ProgramBraces,
     defineMessage("foreign-block",
                   "While has no braces: a program's statements stand between 'begin' and 'end'")},
    {Slip::MissingBegin, defineMessage("missing-begin", "expected a declaration or 'begin', found {found}")},
    {Slip::EarlyStatement,
     defineMessage("early-statement",
                   "a statement cannot stand among the declarations: move it after 'begin'")},
    {Slip::MissingEnd, defineMessage("missing-end", "expected 'end' to close the program, found {found}")},
    {Slip::TextAfterEnd,
     defineMessage("text-after-end", "expected nothing but comments after 'end', found {found}")},

    // Declarations.
    {Slip::ForeignType, kNotAType},
    {Slip::UnknownType, kNotAType},
    {Slip::MissingType, defineMessage("missing-type", "the declaration of {name} has no type")},
    {Slip::Introducer,
     defineMessage("foreign-declaration",
                   "While has no {word}: a declaration is a type and a name, as in {example}")},
    {Slip::TypeAfterName, kTypeComesFirst},
    {Slip::DeclarationPunctuation,
     defineMessage("missing-name", "expected the name of a variable, found {found}")},
    {Slip::DeclarationList,
     defineMessage("declaration-list", "each variable needs a declaration of its own")},
    {Slip::InitialValue,
     defineMessage("initial-value", "a declaration cannot give a value: assign it after 'begin'")},
    {Slip::LateDeclaration,
     defineMessage("late-declaration", "a declaration cannot stand among the statements"),
     defineMessage("move-declaration", "move it before 'begin'")},

    // Simple statements.
    {Slip::AssignSign, kExpectedAssign},
    {Slip::MissingAssign, kExpectedAssign},
    {Slip::EqualsForAssign, kExpectedAssign,
     defineMessage("compare-or-assign", "'=' compares, and ':=' assigns")},
    {Slip::PartedAssign, defineMessage("parted-sign", "':=' is one sign, and cannot have a space inside")},
    {Slip::StepAsStatement,
     defineMessage("foreign-assignment",
                   "{sign} stands only inside an expression, and is no statement by itself")},
    {Slip::OwnCountingLoop,
     defineMessage("foreign-loop", "a counting loop is written as 'for i := a to b do ... done'")},
    {Slip::OwnTestLastLoop,
     defineMessage("foreign-loop", "a loop that tests at its end is written as 'repeat ... until c'")},
    {Slip::OwnArray,
     defineMessage("no-arrays", "the declaration of an array has the word 'array' before its name")},
    {Slip::Shorthand, kOnlyAssignment},
    {Slip::NeedlessLet, kOnlyAssignment},
    {Slip::ReversedArrow, kOnlyAssignment},
    {Slip::SwappedSides, kOneBareName, kSwapSides},
    {Slip::BadTarget, kOneBareName},
    {Slip::TargetList, kOneBareName},
    {Slip::ParallelAssignment, kOneBareName,
     defineMessage("swap-with-third", "to swap two variables, keep the first one's value in a third")},
    {Slip::ChainedAssignment,
     defineMessage("chained-assignment",
                   "an assignment has one ':=': give each variable its value in a statement of its own")},
    {Slip::ReadAsValue,
     defineMessage(
         "read-as-value",
         "{word} gives no value in While: 'read' is a statement, with the variable between its brackets")},
    {Slip::ForeignOutput,
     defineMessage("foreign-output", "While has no {word}: it prints with 'write', one value at a time")},
    {Slip::ForeignInput,
     defineMessage("foreign-input", "While has no {word}: it reads with 'read', one variable at a time")},
    {Slip::ReadForm, kOneAtATime},
    {Slip::PrintForm, kOneAtATime},
    {Slip::ReadList, kOneAtATime},
    {Slip::PrintList, kOneAtATime},
    {Slip::ReadExpression,
     defineMessage("read-expression", "expected ')', since 'read' takes one variable, found {found}")},
    {Slip::MissingOpen, defineMessage("missing-bracket", "expected '(' after {keyword}, found {found}")},
    {Slip::MissingClose, kExpectedClose},
    {Slip::TextOutput, kOnlyNumbersPrint},
    {Slip::Prompt, kNoText},
    {Slip::Skip, defineMessage("no-skip", "this dialect of While has no {word}: a block may be empty")},
    {Slip::MissingTerminator,
     defineMessage("missing-semicolon", "expected ';' at the end of the statement, found {found}")},
    {Slip::MissingDeclarationEnd,
     defineMessage("missing-semicolon", "expected ';' at the end of the declaration, found {found}")},
    {Slip::NoTerminators,
     defineMessage("extra-semicolon",
                   "this dialect of While has no ';': nothing ends a declaration or a statement"),
     defineMessage("remove-each", "remove each of them")},

    // Statements of other languages.
    {Slip::CountingLoop,
     defineMessage("foreign-loop",
                   "While has no {word} loop: count with a variable and 'while ... do ... done'")},
    {Slip::TestLastLoop,
     defineMessage(
         "foreign-loop",
         "no loop begins with {word} in While: the condition comes first, as in 'while ... do ... done'")},
    {Slip::Break, defineMessage("foreign-jump",
                                "While has no {word}: a loop ends only when its condition is false, so make "
                                "that test part of the condition")},
    {Slip::Continue,
     defineMessage("foreign-jump", "While has no {word}: put the rest of the loop's body inside an 'if'")},
    {Slip::Stop, kStopsAtEnd},
    {Slip::Return, kStopsAtEnd},
    {Slip::Jump, kNoJump},
    {Slip::Label,
     defineMessage("foreign-jump", "While has no labels: repeat with 'while', and choose with 'if'")},
    {Slip::Cases,
     defineMessage("foreign-choice", "While has no {word}: choose with 'if ... then ... else ... endif'")},
    {Slip::Routine,
     defineMessage(
         "no-functions",
         "While has no {word}: a program is one list of statements, with no functions or procedures")},

    // Blocks.
    {Slip::MissingThen, kExpectedThen},
    {Slip::ForeignThen, kNotAKeyword},
    {Slip::CommaAsLink,
     defineMessage("missing-block-keyword", "a ',' cannot join two conditions: write 'and' or 'or'")},
    {Slip::Headless,
     defineMessage("missing-opener",
                   "this condition is followed by {follower}, but has no {keyword} before it")},
    {Slip::Braces, defineMessage("foreign-block", "While has no braces: this block is written as {form}")},
    {Slip::InnerBegin,
     defineMessage("foreign-block",
                   "only the whole program has 'begin' and 'end': this block is written as {form}")},
    {Slip::Colon,
     defineMessage("foreign-block",
                   "':' and indentation do not make a block in While: this one is written as {form}")},
    {Slip::ElseCondition,
     defineMessage("else-condition", "'else' takes no condition: it runs when no earlier condition holds")},
    {Slip::NoElseIf, defineMessage("no-elseif",
                                   "this dialect of While has no 'elseif': write 'else if', and close that "
                                   "'if' with an 'endif' of its own")},
    {Slip::ElseIf,
     defineMessage("else-if", "'else if' opens a second 'if', which needs an 'endif' of its own")},
    {Slip::PartAfterElse,
     defineMessage("part-after-else",
                   "expected 'endif', since 'else' is the last part of an 'if', found {found}")},
    {Slip::ClosedEarly,
     defineMessage("closed-early",
                   "this 'endif' comes too early: one 'endif' closes the whole 'if', after its last part")},
    {Slip::ForeignCloser, kExpectedCloser},
    {Slip::SwappedClosers, kExpectedCloser, defineMessage("inner-first", "close the inner block first")},
    {Slip::Unclosed, kExpectedCloser,
     defineMessage("add-closer", "going by the indentation, {closer} belongs here")},
    {Slip::UnclosedAtEnd, kExpectedCloser},
    {Slip::StrayElse, kBelongsToNone},
    {Slip::StrayEndIf, kBelongsToNone},
    {Slip::StrayLoopEnd, kBelongsToNone},
    {Slip::StrayCloser, kClosesNothing},
    {Slip::StrayWord, kClosesNothing},
    {Slip::EmptyBlock,
     defineMessage("empty-block", "expected a statement, since a block cannot be empty, found {found}"),
     defineMessage("write-skip", "to do nothing, write 'skip;'")},

    // Values.
    {Slip::ForeignSign, kNoOperator},
    {Slip::NoSuchOperator, kNoOperator},
    {Slip::ForeignNot, kNoOperator},
    {Slip::WholeDivision, kNoOperator},
    {Slip::DialectSign, defineMessage("foreign-operator", "this dialect of While has no {sign} operator")},
    {Slip::ForeignComparison,
     defineMessage("foreign-comparison",
                   "there is no {sign} in this dialect of While: write {negated} for {comparison}")},
    {Slip::AssignInCondition,
     defineMessage("assign-in-condition", "a condition compares with '=', but ':=' assigns")},
    {Slip::Chain,
     defineMessage("comparison-chain",
                   "comparisons cannot be chained: the first gives a boolean, which the second cannot "
                   "compare with a number"),
     defineMessage("join-with-and", "make two comparisons, and join them with 'and'")},
    {Slip::MissingValue, kExpectedValue},
    {Slip::MissingCondition,
     defineMessage("missing-value", "expected a condition after {previous}, found {found}")},
    {Slip::MissingSubject, kExpectedValue,
     defineMessage("repeat-subject", "each side of 'and' and 'or' is a whole comparison")},
    {Slip::Negative, kExpectedValue,
     defineMessage("no-negative-numbers",
                   "While's numbers are never negative, so '-' needs a value on each side")},
    {Slip::MissingOperator, kExpectedOperator},
    {Slip::MissingTimes, kExpectedOperator},
    {Slip::LetterForTimes, kExpectedOperator, defineMessage("times-sign", "the sign for times is '*'")},
    {Slip::Xor, kExpectedOperator,
     defineMessage("no-xor", "there is no 'xor': ask whether exactly one of the two conditions holds")},
    {Slip::Factorial,
     defineMessage("missing-operator", "there is no operator for factorials: multiply in a loop")},
    {Slip::UnclosedBracket, kExpectedClose},
    {Slip::UnopenedBracket, defineMessage("extra-bracket", "this ')' closes no '('")},
    {Slip::Power, defineMessage("no-power", "While has no operator for powers: multiply, as in 'x * x'")},
    {Slip::Choice, defineMessage("no-conditional-operator",
                                 "While has no '?' operator: choose with 'if ... then ... else ... endif'")},
    {Slip::Function, kNoCalls},
    {Slip::Absolute, kNoCalls},
    {Slip::WholePart, kNoCalls},
    {Slip::Root, kNoCalls},
    {Slip::Length, kNoCalls},
    {Slip::Array,
     defineMessage("no-arrays", "While has no arrays, and only round brackets group an expression")},
    {Slip::TextValue, kNoText},
    {Slip::TextAssigned, kNoText},
    {Slip::TextName, kNoText},
    {Slip::Fraction, kNoFractions},
    {Slip::Pi, kNoFractions},
    {Slip::Thousands, kOnlyDigits},
    {Slip::Exponent, kOnlyDigits},
    {Slip::MalformedNumber, kOnlyDigits},
});

using lang::whilelang::Extension;

constexpr auto kExtendedSlips = std::to_array<std::pair<Extension, Slip>>({
    {Extension::Ternary, Slip::Choice},
    {Extension::Increment, Slip::NoSuchOperator},
    {Extension::Goto, Slip::Jump},
    {Extension::Goto, Slip::Label},
    {Extension::Array, Slip::Array},
    {Extension::String, Slip::TextOutput},
    {Extension::String, Slip::Length},
    {Extension::String, Slip::Prompt},
    {Extension::Time, Slip::Function},
    {Extension::Time, Slip::MalformedNumber},
});

}  // namespace

bool isExtended(const lang::Options& options, Slip slip) {
  return options.language == lang::Language::While &&
         std::ranges::any_of(kExtendedSlips, [&](const auto& row) {
           return row.second == slip && options.dialect->has(row.first);
         });
}

LanguageStyle whileStyle(const lang::Options& options) {
  const auto& dialect = *options.dialect;
  return {.assign = ":=",
          .read = {"read", "(", ")"},
          .print = {"write", "(", ")"},
          .terminator = dialect.terminator(),
          .ifWord = "if",
          .whileWord = "while",
          .thenWord = "then",
          .doWord = "do",
          .elseWord = "else",
          .elseArm = "else",
          .elseIf = dialect.hasElseIf ? "elseif" : "",
          .endIf = "endif",
          .endLoop = "done",
          .commentStart = "#",
          .commentEnd = dialect.hasLineComments ? "" : "#",
          .hasFrame = true,
          .hasEmptyBlocks = dialect.hasEmptyBlocks,
          .notBindsTightest = dialect.notBindsTightest,
          .andBindsTighter = dialect.andBindsTighter,
          .hasFractions = false,
          .printsTexts = false,
          .phrasebook = kWhileSayings};
}

}  // namespace whilec::advice
