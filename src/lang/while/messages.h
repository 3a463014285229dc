// What the parser of While says. Examples that differ between the dialects are placeholders.
#pragma once

#include "syntax/messages.h"

namespace whilec::lang::whilelang {

using syntax::kAddHere;
using syntax::kDidYouMean;
using syntax::kRemoveIt;
using syntax::kWriteInstead;

// The frame of a program.
constexpr Message<1> kExpectedProgram =
    defineMessage("missing-heading", "expected 'program' and the program's name, found {found}");
constexpr Message<> kProgramForm = defineMessage("program-form",
                                                 "a While program is 'program' and a name, the declarations, "
                                                 "and the statements between 'begin' and 'end'");
constexpr Message<1> kExpectedTitle =
    defineMessage("missing-heading", "expected the program's name after 'program', found {found}");
constexpr Message<> kLongTitle = defineMessage(
    "program-name", "the program's name is one word of letters, digits and '_', and nothing else follows it");
constexpr Message<1> kExpectedBegin =
    defineMessage("missing-begin", "expected a declaration or 'begin', found {found}");
constexpr Message<> kEarlyStatement = defineMessage(
    "early-statement", "a statement cannot stand among the declarations: move it after 'begin'");
constexpr Message<> kProgramBraces = defineMessage(
    "foreign-block", "While has no braces: a program's statements stand between 'begin' and 'end'");
constexpr Message<1> kExpectedEnd =
    defineMessage("missing-end", "expected 'end' to close the program, found {found}");
constexpr Message<1> kAfterEnd =
    defineMessage("text-after-end", "expected nothing but comments after 'end', found {found}");
constexpr Message<> kEndsHere = defineMessage("program-ends-here", "the program ends here");

// Declarations.
constexpr Message<2> kNotAType =
    defineMessage("unknown-type", "{word} is not a type: the types are {number} and 'boolean'");
constexpr Message<1> kNoType = defineMessage("missing-type", "the declaration of {name} has no type");
constexpr Message<2> kNoIntroducer = defineMessage(
    "foreign-declaration", "While has no {word}: a declaration is a type and a name, as in {example}");
constexpr Message<1> kTypeFirst = defineMessage(
    "foreign-declaration", "in a declaration the type comes first, and then one name, as in {example}");
constexpr Message<> kOneNameEach =
    defineMessage("declaration-list", "each variable needs a declaration of its own");
constexpr Message<> kNoInitialValue =
    defineMessage("initial-value", "a declaration cannot give a value: assign it after 'begin'");
constexpr Message<> kLateDeclaration =
    defineMessage("late-declaration", "a declaration cannot stand among the statements");
constexpr Message<> kMoveDeclaration = defineMessage("move-declaration", "move it before 'begin'");
constexpr Message<1> kKeywordAsName =
    defineMessage("keyword-as-name", "{word} is a keyword, so it cannot be the name of a variable");
constexpr Message<1> kExpectedVariable =
    defineMessage("missing-name", "expected the name of a variable, found {found}");
constexpr Message<1> kDeclarationForm =
    defineMessage("declaration-form", "a declaration is written as {example}");

// Words and signs.
constexpr Message<1> kNotAKeyword = defineMessage("unknown-keyword", "{word} is not a keyword of While");
constexpr Message<1> kKeywordCase =
    defineMessage("unknown-keyword", "{word} is not a keyword: keywords are written in small letters");
constexpr Message<1> kTwice = defineMessage("doubled-token", "{token} is written twice");
constexpr Message<2> kNoneBelongs = defineMessage("extra-token", "no {token} belongs after {before}");
constexpr Message<1> kNoOperator = defineMessage("foreign-operator", "While has no {sign} operator");
constexpr Message<1> kNoOperatorInDialect =
    defineMessage("foreign-operator", "this dialect of While has no {sign} operator");
constexpr Message<3> kNoComparison = defineMessage(
    "foreign-comparison", "there is no {sign} in this dialect of While: write {negated} for {comparison}");
constexpr Message<> kPartedAssign =
    defineMessage("parted-sign", "':=' is one sign, and cannot have a space inside");
constexpr Message<> kNoSemicolons = defineMessage(
    "extra-semicolon", "this dialect of While has no ';': nothing ends a declaration or a statement");
constexpr Message<> kRemoveEach = defineMessage("remove-each", "remove each of them");
constexpr Message<1> kStraySign =
    defineMessage("stray-character", "the character {character} is not part of While");
constexpr Message<> kNoText =
    defineMessage("no-text", "While has no text: its values are numbers, 'true' and 'false'");
constexpr Message<> kNoFractions =
    defineMessage("no-fractions", "While has no fractions: its numbers are whole");
constexpr Message<> kNoArrays =
    defineMessage("no-arrays", "While has no arrays, and only round brackets group an expression");
constexpr Message<> kRoundBrackets = defineMessage("round-brackets", "only round brackets group");
constexpr Message<> kOnlyDigits =
    defineMessage("malformed-number", "a number is written with digits alone, and nothing between them");
constexpr Message<1> kSpaceAfter = defineMessage("missing-space", "expected a space after {word}");
constexpr Message<> kNoPower =
    defineMessage("no-power", "While has no operator for powers: multiply, as in 'x * x'");
constexpr Message<> kNoChoice = defineMessage(
    "no-conditional-operator", "While has no '?' operator: choose with 'if ... then ... else ... endif'");
constexpr Message<1> kNoFunctions =
    defineMessage("no-functions", "While has no functions or procedures, so {name} cannot be called");

// Statements.
constexpr Message<1> kExpectedStatement =
    defineMessage("missing-statement", "expected a statement, found {found}");
constexpr Message<> kStatementForms = defineMessage("statement-forms",
                                                    "a statement is an assignment with ':=', or begins with "
                                                    "a keyword such as 'read', 'write', 'if' or 'while'");
constexpr Message<1> kExpectedSemicolon =
    defineMessage("missing-semicolon", "expected ';' at the end of the statement, found {found}");
constexpr Message<1> kExpectedDeclarationEnd =
    defineMessage("missing-semicolon", "expected ';' at the end of the declaration, found {found}");
constexpr Message<2> kExpectedAssign =
    defineMessage("missing-assign", "expected ':=' to assign to {name}, found {found}");
constexpr Message<> kEqualCompares = defineMessage("compare-or-assign", "'=' compares, and ':=' assigns");
constexpr Message<1> kAssignmentForm =
    defineMessage("assignment-form", "a variable is changed by an assignment, such as {example}");
constexpr Message<> kBadTarget =
    defineMessage("bad-target", "only the bare name of one variable can stand before ':='");
constexpr Message<> kTwoAssigns =
    defineMessage("chained-assignment",
                  "an assignment has one ':=': give each variable its value in a statement of its own");
constexpr Message<2> kExpectedOpen =
    defineMessage("missing-bracket", "expected '(' after {keyword}, found {found}");
constexpr Message<1> kExpectedTarget =
    defineMessage("missing-name", "expected the name of the variable to read into, found {found}");
constexpr Message<1> kReadsOneVariable =
    defineMessage("read-expression", "expected ')', since 'read' takes one variable, found {found}");

// Expressions.
constexpr Message<2> kExpectedValue =
    defineMessage("missing-value", "expected a value after {before}, found {found}");
constexpr Message<2> kExpectedCondition =
    defineMessage("missing-value", "expected a condition after {before}, found {found}");
constexpr Message<> kNoNegatives = defineMessage(
    "no-negative-numbers", "While's numbers are never negative, so '-' needs a value on each side");
constexpr Message<1> kNeedsOperands = defineMessage("needs-operands", "{sign} needs a value on each side");
constexpr Message<> kRepeatSubject =
    defineMessage("repeat-subject", "each side of 'and' and 'or' is a whole comparison");
constexpr Message<2> kExpectedOperator =
    defineMessage("missing-operator", "expected an operator between {left} and {right}");
constexpr Message<> kAssignInCondition =
    defineMessage("assign-in-condition", "a condition compares with '=', but ':=' assigns");
constexpr Message<> kChained = defineMessage("comparison-chain",
                                             "comparisons cannot be chained: the first gives a boolean, "
                                             "which the second cannot compare with a number");
constexpr Message<> kJoinWithAnd =
    defineMessage("join-with-and", "make two comparisons, and join them with 'and'");
constexpr Message<1> kOneAtATime =
    defineMessage("several-arguments", "{word} takes one thing at a time, between round brackets");
constexpr Message<1> kExpectedClose = defineMessage("missing-bracket", "expected ')', found {found}");
constexpr Message<> kOpenedHere = defineMessage("bracket-opens-here", "it would close this '('");
constexpr Message<> kUnopenedBracket = defineMessage("extra-bracket", "this ')' closes no '('");

// Blocks.
constexpr Message<2> kExpectedKeyword =
    defineMessage("missing-block-keyword", "expected {keyword} after the condition, found {found}");
constexpr Message<2> kHeadless = defineMessage(
    "missing-opener", "this condition is followed by {follower}, but has no {keyword} before it");
constexpr Message<1> kNoBraces =
    defineMessage("foreign-block", "While has no braces: this block is written as {form}");
constexpr Message<1> kNoInnerBegin = defineMessage(
    "foreign-block", "only the whole program has 'begin' and 'end': this block is written as {form}");
constexpr Message<1> kNoColon = defineMessage(
    "foreign-block", "':' and indentation do not make a block in While: this one is written as {form}");
constexpr Message<> kNoElseIf = defineMessage(
    "no-elseif",
    "this dialect of While has no 'elseif': write 'else if', and close that 'if' with an 'endif' of its own");
constexpr Message<> kElseCondition =
    defineMessage("else-condition", "'else' takes no condition: it runs when no earlier condition holds");
constexpr Message<> kLikeThis = defineMessage("like-this", "write it like this");

}  // namespace whilec::lang::whilelang
