#include "ide/help.h"

#include <algorithm>
#include <array>
#include <span>

#include "glossary/glossary.h"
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
  RENUM         number the lines in tens, and move each goto with its line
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

// The commands, in the order of their enum. The glossary has the instructions.
constexpr auto kTopics = std::to_array<Topic>({
    {"HELP",
     defineMessage("help-on-help",
                   "HELP lists the commands and instructions. With a name, it tells about that one."),
     "HELP goto\n"},
    {"RUN",
     defineMessage("help-on-run",
                   "RUN compiles the program and runs it. Every variable starts at 0. Ctrl-C stops it.")},
    {"LIST",
     defineMessage("help-on-list", "LIST shows the program, one line of it, or the lines in a range."),
     "LIST\nLIST 20\nLIST 10-50\nLIST 30-\n"},
    {"RENUM", defineMessage("help-on-renum",
                            "RENUM numbers the lines 10, 20, 30 and so on, and moves each goto with its "
                            "line. It refuses if a goto is computed.")},
    {"NEW", defineMessage("help-on-new",
                          "NEW starts an empty program. It asks before it drops lines that are not saved.")},
    {"LOAD", defineMessage("help-on-load", "LOAD replaces the program with the one in a file."),
     "LOAD squares.bas\n"},
    {"SAVE",
     defineMessage(
         "help-on-save",
         "SAVE writes the program to a file. Alone, it uses the name that was last loaded or saved."),
     "SAVE ~/squares.bas\nSAVE\n"},
    {"END", defineMessage("help-on-end", "END leaves. It asks before it drops lines that are not saved.")},
});

const Topic* findTopic(std::string_view word) {
  const auto found = std::ranges::find_if(
      kTopics, [word](const Topic& topic) { return syntax::equalsIgnoringCase(topic.name, word); });
  return found == kTopics.end() ? nullptr : &*found;
}

// Among the commands, and these further words.
std::string_view nearestTopic(std::string_view word, std::span<const std::string_view> others = {}) {
  syntax::NearestWord nearest(word);
  for (const Topic& topic : kTopics) nearest.consider(topic.name);
  for (const std::string_view other : others) nearest.consider(other);
  return nearest.best();
}

std::string explained(const Text& explanation, std::string_view example, Locale locale) {
  std::string text = explanation.in(locale) + '\n';
  for (const char byte : example) (text += text.back() == '\n' ? "  " : "") += byte;
  return text;
}

// As other prompts have it.
bool meansLeaving(std::string_view word) {
  constexpr auto kWords = std::to_array<std::string_view>({"quit", "exit", "bye", "system", "q", ":q"});
  if (word.ends_with("()")) word.remove_suffix(2);
  return std::any_of(kWords.begin(), kWords.end(),
                     [word](std::string_view known) { return syntax::equalsIgnoringCase(known, word); });
}

}  // namespace

PromptCommand findCommand(std::string_view word) {
  if (const Topic* found = findTopic(word)) return static_cast<PromptCommand>(found - kTopics.data());
  if (meansLeaving(word)) throw Failure(kLeaveWithEnd(quote(word)));
  const std::string_view nearest = nearestTopic(word);
  throw Failure(nearest.empty() ? kUnknownCommand(quote(word)) : kMisspeltCommand(quote(word), nearest));
}

std::string helpOn(std::string_view topic, Locale locale, lang::BasicIf basicIf) {
  if (topic.empty()) return kOverview().in(locale) + '\n';
  if (const Topic* found = findTopic(topic)) return explained(found->explanation, found->example, locale);
  const lang::Options basic{.language = lang::Language::Basic, .basicIf = basicIf};
  if (const auto found = glossary::define(topic, basic))
    return explained(found->meaning, found->example, locale);
  const std::string_view nearest = nearestTopic(topic, lang::keywordsOf(basic));
  throw Failure(nearest.empty() ? kUnknownTopic(quote(topic)) : kMisspeltTopic(quote(topic), nearest));
}

}  // namespace whilec::ide
