// The language's definition, in sentences that a finding can quote.
#pragma once

#include "support/message.h"

namespace whilec::grade::rule {

constexpr Message<> kConduct = defineMessage("grade-rule",
                                             "Whatever the file holds, a compiler reads it, prints its "
                                             "result, and ends with a status, leaving nothing running.");

constexpr Message<1> kCharacters = defineMessage(
    "grade-rule",
    "Outside comments a program holds only words, numbers, spaces, tabs, line ends and the signs {signs}");
constexpr Message<> kLineComments =
    defineMessage("grade-rule", "A comment runs from '#' to the end of its line, and may hold anything.");
constexpr Message<> kClosedComments =
    defineMessage("grade-rule",
                  "A comment runs from '#' to the next '#', over any number of lines. It must be closed, and "
                  "may hold anything.");
constexpr Message<> kNames = defineMessage("grade-rule",
                                           "A name is a letter, then any number of letters, digits and '_'. "
                                           "Capitals matter, and only keywords are reserved.");
constexpr Message<> kNamesWithUnderscore =
    defineMessage("grade-rule",
                  "A name is a letter or '_', then any number of letters, digits and '_'. Capitals matter, "
                  "and only keywords are reserved.");
constexpr Message<> kNumerals = defineMessage(
    "grade-rule", "A number is decimal digits, up to 4294967295, and leading zeros mean nothing.");
constexpr Message<> kSpaces = defineMessage(
    "grade-rule", "Spaces, tabs and line ends only part tokens, and each token is as long as it can be.");

constexpr Message<1> kProgram = defineMessage(
    "grade-rule",
    "A program is 'program NAME', any number of 'TYPE NAME{end}', and 'begin BLOCK end', with nothing after "
    "it. A block is one or more statements of any kinds, and a keyword is no name.");
constexpr Message<1> kProgramWithEmptyBlocks = defineMessage(
    "grade-rule",
    "A program is 'program NAME', any number of 'TYPE NAME{end}', and 'begin BLOCK end', with nothing after "
    "it. A block is any number of statements of any kinds, and a keyword is no name.");
constexpr Message<> kChoice = defineMessage(
    "grade-rule", "A choice is 'if EXPRESSION then BLOCK', at most one 'else BLOCK', and 'endif'.");
constexpr Message<> kChoiceWithElseIf =
    defineMessage("grade-rule",
                  "A choice is 'if EXPRESSION then BLOCK', any number of 'elseif EXPRESSION then BLOCK', at "
                  "most one 'else BLOCK', and 'endif'.");
constexpr Message<> kLoop = defineMessage("grade-rule", "A loop is 'while EXPRESSION do BLOCK done'.");
constexpr Message<2> kSimpleStatements =
    defineMessage("grade-rule",
                  "The simple statements are 'NAME := EXPRESSION{end}', 'read(NAME){end}'{more} and "
                  "'write(EXPRESSION){end}'.");
constexpr Message<> kExpression =
    defineMessage("grade-rule",
                  "An expression is a number, 'true', 'false', a name, an expression in brackets or after "
                  "'not', or two with an operator between them.");
constexpr Message<1> kLevels = defineMessage(
    "grade-rule",
    "Operators of one level group from the left. From loosest to tightest the levels are {levels}.");
constexpr Message<> kParserIgnoresTypes =
    defineMessage("grade-rule", "Declarations and types are not the parser's concern.");

constexpr Message<> kDeclaredOnce = defineMessage("grade-rule", "A name is declared only once.");
constexpr Message<> kDeclared =
    defineMessage("grade-rule", "Every variable must be declared, wherever it is used, assigned or read.");
constexpr Message<> kArithmeticTypes =
    defineMessage("grade-rule", "Arithmetic takes two numbers, and gives a number.");
constexpr Message<> kOrderTypes =
    defineMessage("grade-rule", "An order comparison takes two numbers, and gives a boolean.");
constexpr Message<> kEqualTypes =
    defineMessage("grade-rule", "'=' takes two numbers or two booleans, and gives a boolean.");
constexpr Message<> kLogicTypes =
    defineMessage("grade-rule", "'and', 'or' and 'not' take booleans, and give a boolean.");
constexpr Message<> kConditionType = defineMessage("grade-rule", "Every condition is a boolean.");
constexpr Message<> kAssignedType =
    defineMessage("grade-rule", "An assignment's value has the type of its variable.");

constexpr Message<> kEqualBooleans = defineMessage(
    "grade-rule", "Two booleans are equal if both are true or both are false, however each was worked out.");
constexpr Message<> kUnsigned = defineMessage(
    "grade-rule",
    "Numbers are unsigned and have 32 bits: they run from 0 to 4294967295, and arithmetic wraps round.");
constexpr Message<2> kDivision = defineMessage(
    "grade-rule", "'{div}' gives the quotient and '{mod}' the remainder, whatever was worked out before.");
constexpr Message<> kWhile = defineMessage(
    "grade-rule", "'while' tests its condition before each round, and goes on while it is true.");
constexpr Message<> kIf = defineMessage(
    "grade-rule", "'if' runs the first arm whose condition is true, or else the 'else' arm, and no other.");
constexpr Message<> kEqual =
    defineMessage("grade-rule", "'=' is true when two numbers, or two booleans, have the same value.");
constexpr Message<> kOrder = defineMessage("grade-rule",
                                           "'<' is true when the left number is the smaller, and '>' when it "
                                           "is the larger; for equal numbers both are false.");
constexpr Message<> kOrEqual = defineMessage("grade-rule", "'<=' and '>=' are true for equal numbers too.");
constexpr Message<> kLogic = defineMessage(
    "grade-rule",
    "'and' is true when both sides are, 'or' when either is, and 'not' when its operand is false.");
constexpr Message<> kArithmetic =
    defineMessage("grade-rule", "'+', '-' and '*' add, subtract and multiply, with the left operand first.");
constexpr Message<> kRead = defineMessage(
    "grade-rule", "'read' puts the next word of the input into its variable, and changes no other.");
constexpr Message<> kAssign =
    defineMessage("grade-rule", "A variable keeps its value until it is assigned again.");
constexpr Message<> kSkip = defineMessage("grade-rule", "'skip' does nothing.");
constexpr Message<2> kWrite =
    defineMessage("grade-rule", "'write' prints a number with {first}, and a boolean with {second}.");
constexpr Message<> kMain =
    defineMessage("grade-rule", "The code defines 'main', which returns when the program ends.");

constexpr Message<> kTernary = defineMessage("grade-rule",
                                             "In '(c ? a : b)' the brackets are needed, c is a boolean, and "
                                             "a and b have one type. Only the chosen one is worked out.");
constexpr Message<> kOpenTernary =
    defineMessage("grade-rule",
                  "In 'c ? a : b', c is a boolean, and a and b have one type. Only the chosen one is worked "
                  "out. It binds loosest of all, and groups from the right.");
constexpr Message<> kFor =
    defineMessage("grade-rule",
                  "'for i := a to b do BLOCK done' sets the declared number i to a. While i is at most b, it "
                  "runs the block and adds 1. All three are unsigned and have 32 bits.");
constexpr Message<> kExclusiveFor =
    defineMessage("grade-rule",
                  "'for i := a to b do BLOCK done' sets the declared number i to a. While i is below b, it "
                  "runs the block and adds 1. All three are unsigned and have 32 bits.");
constexpr Message<1> kRepeat = defineMessage(
    "grade-rule", "'repeat BLOCK until c{end}' runs the block, and again until the boolean c is true.");
constexpr Message<> kIncrement =
    defineMessage("grade-rule",
                  "'x++' and 'x--' are expressions. They change the number variable x by 1, in all its 32 "
                  "bits, and give its old value.");
constexpr Message<> kIncrementGivesNew =
    defineMessage("grade-rule",
                  "'x++' and 'x--' are expressions. They change the number variable x by 1, in all its 32 "
                  "bits, and give its new value.");
constexpr Message<> kPower = defineMessage("grade-rule",
                                           "'a ** b' takes two numbers, and wraps round; 'a ** 0' is always "
                                           "1. It binds tighter than '*', and groups from the right.");
constexpr Message<> kShiftLeft = defineMessage(
    "grade-rule",
    "'a << b' takes two numbers, and moves the 32 bits of a by b places to the left. Zeros come in.");
constexpr Message<> kShiftRight = defineMessage(
    "grade-rule",
    "'a >> b' takes two numbers, and moves the 32 bits of a by b places to the right. Zeros come in.");
constexpr Message<1> kGoto = defineMessage("grade-rule",
                                           "A label 'NAME:' is a statement, and 'goto NAME{end}' jumps to "
                                           "it. A label is defined once, and its name is no variable's.");
constexpr Message<1> kGotoIf =
    defineMessage("grade-rule",
                  "A label 'NAME:' is a statement, and 'goto NAME if c{end}' jumps to it if the boolean c is "
                  "true. A label is defined once, and its name is no variable's.");
constexpr Message<> kConst = defineMessage(
    "grade-rule", "A variable that is declared with 'const' is set by at most one statement in the text.");
constexpr Message<1> kInitialiser =
    defineMessage("grade-rule",
                  "'TYPE NAME = EXPRESSION{end}' gives a variable a first value of its type. These run in "
                  "their order, and may use only earlier names.");
constexpr Message<2> kArray = defineMessage(
    "grade-rule",
    "'{type} array a[N]{end}' declares N numbers, at least one. An element, from 'a[0]' on, can be used, "
    "assigned and read, and its position is a number. The name alone cannot be used.");
constexpr Message<> kString = defineMessage(
    "grade-rule",
    "A string can be assigned, joined to a string with '+' and repeated with '* n'. 'length(s)' gives the "
    "number of its bytes. A literal holds any characters but its quotes.");
constexpr Message<> kTime =
    defineMessage("grade-rule",
                  "A time, from 00:00 to 23:59, can be assigned to a variable of the type 'time'. 'hour(t)' "
                  "and 'minute(t)' give its parts as numbers.");

}  // namespace whilec::grade::rule
