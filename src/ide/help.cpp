#include "ide/help.h"

#include <algorithm>
#include <array>

#include "support/diagnostics.h"
#include "support/files.h"
#include "syntax/characters.h"
#include "syntax/suggest.h"

namespace whilec::ide {
namespace {

constexpr Message<2> kMisspeltCommand =
    defineMessage("misspelt-command", "{word} is not a command; did you mean {command}?");
constexpr Message<1> kUnknownCommand =
    defineMessage("unknown-command",
                  "{word} is not a command; HELP lists them, and a line of the program begins with a number");
constexpr Message<1> kLeaveWithEnd =
    defineMessage("leave-with-end", "{word} is not a command; type END to leave");
constexpr Message<1> kUnknownTopic = defineMessage(
    "unknown-help-topic", "there is no help on {word}; HELP alone lists the commands and instructions");
constexpr Message<2> kMisspeltTopic =
    defineMessage("misspelt-help-topic", "there is no help on {word}; did you mean HELP {topic}?");

constexpr Message<> kOverview = defineMessage("prompt-help", R"(Commands:
  HELP          show this text; HELP print tells about one command or instruction
  RUN           compile the program and run it; Ctrl-C stops it
  LIST          show the program; LIST 10-50 shows a part
  NEW           start an empty program
  LOAD NAME     replace the program with the one in a file
  SAVE NAME     write the program to a file; SAVE alone uses the last name
  END           leave

A line that begins with a number edits the program:
  10 print a    stores line 10, or replaces it
  -10           deletes line 10
  0 some words  adds a comment

Instructions:
  let a = 2 * (b + 1)    print a    print "text\n"    read a    goto 10
  if a < 5      skips the next instruction unless the condition holds)");

// A topic is explained by a sentence or two, and then by an example.
struct Topic {
  std::string_view name;
  Message<> explanation;
  std::string_view example{};
};

// The commands come first, in the order of their enum.
constexpr size_t kCommands = static_cast<size_t>(Command::End) + 1;
constexpr auto kTopics = std::to_array<Topic>({
    {"HELP",
     defineMessage("help-on-help",
                   "HELP lists the commands and instructions. With a name, it tells about that one."),
     "  HELP goto\n"},
    {"RUN",
     defineMessage("help-on-run",
                   "RUN compiles the program and runs it. Every variable starts at 0. Ctrl-C stops it.")},
    {"LIST",
     defineMessage("help-on-list", "LIST shows the program, one line of it, or the lines in a range."),
     "  LIST\n  LIST 20\n  LIST 10-50\n  LIST 30-\n"},
    {"NEW", defineMessage("help-on-new",
                          "NEW starts an empty program. It asks before it drops lines that are not saved.")},
    {"LOAD", defineMessage("help-on-load", "LOAD replaces the program with the one in a file."),
     "  LOAD squares.bas\n"},
    {"SAVE",
     defineMessage(
         "help-on-save",
         "SAVE writes the program to a file. Alone, it uses the name that was last loaded or saved."),
     "  SAVE ~/squares.bas\n  SAVE\n"},
    {"END", defineMessage("help-on-end", "END leaves. It asks before it drops lines that are not saved.")},
    {"let", defineMessage("help-on-let", "'let' gives a variable the value of an expression."),
     "  10 let a = 2 * (b + 1)\n"},
    {"print",
     defineMessage(
         "help-on-print",
         "'print' writes one number or one text in quotes. It adds no line end: write \\n for that."),
     "  10 print a * 2\n  20 print \"\\n\"\n"},
    {"read",
     defineMessage("help-on-read", "'read' waits for a number to be typed, and stores it in a variable."),
     "  10 read a\n"},
    {"goto",
     defineMessage("help-on-goto",
                   "'goto' goes on at the line with that number, which may be an expression."),
     "  10 print 1\n  20 goto 10\n"},
    {"if", defineMessage("help-on-if", "'if' skips the next instruction unless its condition holds."),
     "  10 if a < 5\n  20 goto 50\n"},
});

// Among the first `count` topics. Gives `count` if there is none of that name.
size_t findTopic(std::string_view word, size_t count) {
  size_t index = 0;
  while (index < count && !syntax::equalsIgnoringCase(kTopics[index].name, word)) ++index;
  return index;
}

std::string_view nearestTopic(std::string_view word, size_t count) {
  syntax::NearestWord nearest(word);
  for (size_t index = 0; index < count; ++index) nearest.consider(kTopics[index].name);
  return nearest.best();
}

// As other prompts have it.
bool meansLeaving(std::string_view word) {
  constexpr auto kWords = std::to_array<std::string_view>({"quit", "exit", "bye", "system", "q", ":q"});
  if (word.ends_with("()")) word.remove_suffix(2);
  return std::any_of(kWords.begin(), kWords.end(),
                     [word](std::string_view known) { return syntax::equalsIgnoringCase(known, word); });
}

}  // namespace

Command findCommand(std::string_view word) {
  if (const size_t index = findTopic(word, kCommands); index < kCommands) return static_cast<Command>(index);
  if (meansLeaving(word)) throw Failure(kLeaveWithEnd(quote(word)));
  const std::string_view nearest = nearestTopic(word, kCommands);
  throw Failure(nearest.empty() ? kUnknownCommand(quote(word)) : kMisspeltCommand(quote(word), nearest));
}

std::string helpOn(std::string_view topic, Locale locale) {
  if (topic.empty()) return kOverview().in(locale) + '\n';
  if (const size_t index = findTopic(topic, kTopics.size()); index < kTopics.size()) {
    return (kTopics[index].explanation().in(locale) + '\n').append(kTopics[index].example);
  }
  const std::string_view nearest = nearestTopic(topic, kTopics.size());
  throw Failure(nearest.empty() ? kUnknownTopic(quote(topic)) : kMisspeltTopic(quote(topic), nearest));
}

}  // namespace whilec::ide
