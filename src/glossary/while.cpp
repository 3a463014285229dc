#include <array>

#include "glossary/tables.h"

namespace whilec::glossary {
namespace {

using lang::whilelang::Extension;

template <Extension kExtension>
constexpr bool isOn(const lang::Options& options) {
  return options.dialect->has(kExtension);
}

// The forms are counted as the table of extensions lists them, from 1.
template <Extension kExtension, size_t kForm = 1>
constexpr bool hasForm(const lang::Options& options) {
  return options.dialect->extensions.form(kExtension) == describe(kExtension).forms[kForm - 1];
}

template <Extension kExtension>
constexpr bool isPlain(const lang::Options& options) {
  return options.dialect->extensions.form(kExtension).empty();
}

constexpr Message<> kMeansRepeat = defineMessage(
    "means-repeat", "Runs its block, and again until the condition holds. It tests after each round.");

constexpr auto kWhileWords = std::to_array<WordRow>({
    {"program begin end",
     defineMessage(
         "means-program",
         "A program has a name and declarations, and then its statements between 'begin' and 'end'."),
     "program twice\n  natural n;\nbegin\n  read(n);\n  write(2 * n);\nend\n"},
    {"natural",
     defineMessage("means-natural", "Declares a whole number from 0 to 4294967295. It starts as 0."),
     "natural count;\n"},
    {"boolean", defineMessage("means-boolean", "Declares a value that is true or false. It starts as false."),
     "boolean found;\n"},
    {"true false", defineMessage("means-truth", "One of the two values of a boolean."), "b := true;\n"},
    {":=", kMeansAssign, "n := n + 1;\n"},
    {"read", defineMessage("means-read", "Waits for a value to be typed, and stores it in the variable."),
     "read(n);\n"},
    {"write", defineMessage("means-write", "Prints a value, and a line end."), "write(2 * n);\n"},
    {"skip", defineMessage("means-skip", "Does nothing. It fills a block, which may not be empty."),
     "if b then\n  skip;\nelse\n  write(n);\nendif\n"},
    {"while do done", kMeansWhile, "while n < 10 do\n  n := n + 1;\ndone\n"},
    {"if then else endif", kMeansIf, "if n < 10 then\n  write(n);\nelse\n  write(10);\nendif\n"},
    {"elseif", kMeansIf, "if n < 10 then\n  write(1);\nelseif n < 100 then\n  write(2);\nendif\n"},
    {"and", kMeansAnd, "b := n > 0 and n < 10;\n"},
    {"or", kMeansOr, "b := n = 0 or n = 1;\n"},
    {"not", kMeansNot, "b := not (n = 0);\n"},
    {"= < > <= >=", kMeansCompare, "b := n < 10;\n"},
    {"+ - *",
     defineMessage("means-wrapping-arithmetic",
                   "Calculates with whole numbers, which wrap round: 0 - 1 is 4294967295."),
     "n := 3 * n + 1;\n"},
    {"div", defineMessage("means-divide", "Divides, and drops the remainder: 7 by 2 gives 3."),
     "n := n div 2;\n"},
    {"mod", defineMessage("means-remainder", "Gives the remainder of a division: 7 by 2 leaves 1."),
     "b := n mod 2 = 0;\n"},

    // The extensions.
    {"?",
     defineMessage("means-ternary",
                   "Gives the value before ':' if the condition holds, and else the one after it."),
     "n := (n < 10 ? n : 10);\n"},
    {"for to",
     defineMessage("means-for",
                   "Runs its block for each number from the first up to, but without, the second."),
     "for n := 0 to 10 do\n  write(n);\ndone\n", hasForm<Extension::For>},
    {"for to",
     defineMessage("means-for", "Runs its block for each number from the first through the second."),
     "for n := 1 to 10 do\n  write(n);\ndone\n"},
    {"repeat until", kMeansRepeat, "repeat\n  read(n);\nuntil n < 10\n", isPlain<Extension::Repeat>},
    {"repeat until", kMeansRepeat, "repeat\n  read(n);\nuntil n < 10 done\n", hasForm<Extension::Repeat, 1>},
    {"repeat until", kMeansRepeat, "repeat\n  read(n);\nuntil n < 10 done;\n"},
    {"++ --", defineMessage("means-increment", "Changes the variable by 1, and gives its new value."),
     "write(n++);\n", hasForm<Extension::Increment>},
    {"++ --", defineMessage("means-increment", "Changes the variable by 1, and gives its old value."),
     "write(n++);\n"},
    {"**", defineMessage("means-power", "Raises to a power: 2 ** 3 is 8."), "n := 2 ** n;\n"},
    {"<<", defineMessage("means-shift", "Shifts the bits of a number to the left: 1 << 3 is 8."),
     "n := 1 << n;\n"},
    {">>", defineMessage("means-shift", "Shifts the bits of a number to the right: 8 >> 1 is 4."),
     "n := n >> 1;\n"},
    {"goto", defineMessage("means-goto", "Goes on at the label, if the condition holds."),
     "again:\nread(n);\ngoto again if n > 9;\n", hasForm<Extension::Goto>},
    {"goto", defineMessage("means-goto", "Goes on at the label."), "again:\nread(n);\ngoto again;\n"},
    {"const", defineMessage("means-const", "Declares a variable that only one statement may set."),
     "const natural limit;\n"},
    {"array",
     defineMessage("means-array", "Declares so many numbers, with positions from 0. Each starts as 0."),
     "natural array marks[30];\n"},
    {"string",
     defineMessage("means-while-string", "Declares a text, which can be joined with + and repeated with *."),
     "string word;\n"},
    {"length", defineMessage("means-length", "Gives the length of a text, in bytes."),
     "n := length(\"abc\" * 2);\n"},
    {"time", defineMessage("means-time", "Declares a time of day, from 00:00 to 23:59."), "time start;\n"},
    {"hour minute", defineMessage("means-time-part", "Gives the hour or the minute of a time of day."),
     "n := 60 * hour(09:30) + minute(09:30);\n"},
});

constexpr auto kWhileSkeletons = std::to_array<SkeletonRow>({
    {"program", "program ${1:name}\n  natural ${2:n};\nbegin\n  $0\nend", ProgramPart::Heading},
    {"natural", "natural ${1:name};", ProgramPart::Declarations},
    {"boolean", "boolean ${1:name};", ProgramPart::Declarations},
    {"read", "read(${1:name});"},
    {"write", "write(${1:value});"},
    {"skip", "skip;"},
    {"while", "while ${1:condition} do\n  $0\ndone"},
    {"if", "if ${1:condition} then\n  $0\nendif"},
    {"if … else", "if ${1:condition} then\n  $2\nelse\n  $0\nendif"},
    {"elseif", "elseif ${1:condition} then\n  $0"},

    // The extensions.
    {"const", "const natural ${1:name};", ProgramPart::Declarations},
    {"natural array", "natural array ${1:name}[${2:10}];", ProgramPart::Declarations, isOn<Extension::Array>},
    {"string", "string ${1:name};", ProgramPart::Declarations},
    {"time", "time ${1:name};", ProgramPart::Declarations},
    {"for", "for ${1:i} := ${2:1} to ${3:10} do\n  $0\ndone"},
    {"repeat", "repeat\n  $1\nuntil ${2:condition}", ProgramPart::Statements, isPlain<Extension::Repeat>},
    {"repeat", "repeat\n  $1\nuntil ${2:condition} done", ProgramPart::Statements,
     hasForm<Extension::Repeat, 1>},
    {"repeat", "repeat\n  $1\nuntil ${2:condition} done;", ProgramPart::Statements,
     hasForm<Extension::Repeat, 2>},
    {"goto", "goto ${1:label};", ProgramPart::Statements, isPlain<Extension::Goto>},
    {"goto", "goto ${1:label} if ${2:condition};", ProgramPart::Statements, hasForm<Extension::Goto>},
});

}  // namespace

Rows whileRows() { return {kWhileWords, kWhileSkeletons}; }

}  // namespace whilec::glossary
