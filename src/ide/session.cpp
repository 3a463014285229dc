#include "ide/session.h"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <stdexcept>
#include <utility>

#include "lang/basic/line.h"
#include "lang/front_end.h"
#include "support/decode.h"
#include "syntax/characters.h"
#include "syntax/suggest.h"

namespace whilec::ide {
namespace {

namespace basic = lang::basic;

enum class Command : uint8_t { Help, Run, List, New, Load, Save, End };

struct CommandInfo {
  std::string_view name;
  Command command;
  bool takesName;
  std::string_view purpose;
};

constexpr std::array<CommandInfo, 7> kCommands{{
    {"HELP", Command::Help, false, "show this text"},
    {"RUN", Command::Run, false, "compile the program and run it; Ctrl-C stops it"},
    {"LIST", Command::List, false, "show the program"},
    {"NEW", Command::New, false, "start an empty program"},
    {"LOAD", Command::Load, true, "replace the program with the one in a file"},
    {"SAVE", Command::Save, true, "write the program to a file"},
    {"END", Command::End, false, "leave"},
}};

constexpr std::string_view kEditingHelp = R"(
A line that begins with a number edits the program:
  10 print a    stores line 10, or replaces it
  -10           deletes line 10
  0 some words  adds a comment

Instructions:
  let a = 2 * (b + 1)    print a    print "text\n"    read a    goto 10
  if a < 5      skips the next instruction unless the condition holds
)";

constexpr std::string_view kBlanks = " \t";

std::string helpText() {
  std::string text = "Commands:\n";
  for (const CommandInfo& info : kCommands) {
    text += fmt::format("  {:<4} {:<9}{}\n", info.name, info.takesName ? "NAME" : "", info.purpose);
  }
  return text.append(kEditingHelp);
}

std::string_view trimmed(std::string_view text) {
  text.remove_prefix(std::min(text.find_first_not_of(kBlanks), text.size()));
  return text.substr(0, text.find_last_not_of(kBlanks) + 1);
}

const CommandInfo& findCommand(std::string_view word) {
  syntax::NearestWord nearest(word);
  for (const CommandInfo& info : kCommands) {
    if (syntax::equalsIgnoringCase(info.name, word)) return info;
    nearest.consider(info.name);
  }
  const std::string advice = nearest.best().empty()
                                 ? "HELP lists them, and a line of the program begins with a number"
                                 : fmt::format("did you mean {}?", nearest.best());
  throw std::runtime_error(fmt::format("{} is not a command; {}", quote(word), advice));
}

// People put quotes round a name with spaces, though none are needed.
std::string fileName(std::string_view parameter) {
  const bool isQuoted = parameter.size() > 2 && parameter.starts_with('"') && parameter.ends_with('"');
  const std::string_view name = isQuoted ? parameter.substr(1, parameter.size() - 2) : parameter;
  return name == "-" ? "./-" : std::string(name);
}

}  // namespace

void Session::obey(std::string_view line) {
  try {
    // Decoded as a file is, so that a saved line means the same when it is loaded.
    const Source typed = decodeSource("<stdin>", std::string(line));
    for (uint32_t number = 1; number <= typed.lineCount() && !hasEnded_; ++number) {
      obeyDecoded(typed.lineText(number));
    }
  } catch (const std::runtime_error& error) {
    Diagnostics diagnostics;
    diagnostics.error({}, error.what());
    host_.report(Source("whilec", ""), diagnostics);
  }
}

void Session::obeyDecoded(std::string_view line) {
  if (const auto number = basic::readLineNumber(line)) {
    const Source source("<stdin>", std::string(line));
    Diagnostics diagnostics;
    basic::checkLineSyntax(source, diagnostics);
    host_.report(source, diagnostics);
    if (!diagnostics.failed()) program_.edit(number->value, number->rest);
  } else if (const std::string_view text = trimmed(line); !text.empty()) {
    const std::string_view word = text.substr(0, text.find_first_of(kBlanks));
    command(word, trimmed(text.substr(word.size())));
  }
}

void Session::command(std::string_view word, std::string_view parameter) {
  const CommandInfo& info = findCommand(word);
  if (info.takesName && parameter.empty()) {
    throw std::runtime_error(fmt::format("{0} needs the name of a file, as in: {0} squares.bas", info.name));
  }
  if (!info.takesName && !parameter.empty()) {
    throw std::runtime_error(fmt::format("{} stands alone, but {} follows it", info.name, quote(parameter)));
  }
  switch (info.command) {
    case Command::Help: host_.print(helpText()); break;
    case Command::Run: host_.run(Source(name_, program_.listing())); break;
    case Command::List: host_.print(program_.listing()); break;
    case Command::New:
      if (mayDropProgram()) replaceProgram({}, kUnnamed);
      break;
    case Command::Load: load(fileName(parameter)); break;
    case Command::Save: save(fileName(parameter)); break;
    case Command::End: hasEnded_ = mayDropProgram(); break;
  }
}

// Only the syntax must be right: an unfinished program, with a goto that leads nowhere yet, loads.
bool Session::load(const std::string& name) {
  const Source source = host_.load(name);
  const lang::FrontEnd& frontEnd = lang::frontEnd(lang::Language::Basic);
  Diagnostics diagnostics;
  frontEnd.rules(source, {}, diagnostics);

  Program loaded;
  for (uint32_t line = 1; line <= source.lineCount() && !diagnostics.failed(); ++line) {
    const auto number = basic::readLineNumber(source.lineText(line));
    // A file may not use a number twice, and the checker says where it does.
    if (number && loaded.edit(number->value, number->rest)) frontEnd.check(source, {}, diagnostics);
  }
  host_.report(source, diagnostics);
  if (diagnostics.failed()) return false;
  if (mayDropProgram()) replaceProgram(std::move(loaded), name);
  return true;
}

void Session::save(const std::string& name) {
  std::string listing = program_.listing();
  host_.save(name, listing);
  savedListing_ = std::move(listing);
  name_ = name;
}

void Session::replaceProgram(Program program, std::string name) {
  savedListing_ = program.listing();
  program_ = std::move(program);
  name_ = std::move(name);
}

bool Session::mayDropProgram() {
  const std::string listing = program_.listing();
  return listing.empty() || listing == savedListing_ || host_.confirm("The program is not saved. Drop it?");
}

}  // namespace whilec::ide
