#include "ide/session.h"

#include <algorithm>
#include <stdexcept>
#include <utility>

#include "driver/compile.h"
#include "format/renumber.h"
#include "ide/help.h"
#include "lang/basic/line.h"
#include "support/decode.h"
#include "support/files.h"
#include "support/mends.h"

namespace whilec::ide {
namespace {

namespace basic = lang::basic;

constexpr Message<1> kNeedsName =
    defineMessage("command-needs-name", "{command} needs the name of a file, as in: {command} squares.bas");
constexpr Message<2> kStandsAlone =
    defineMessage("command-stands-alone", "{command} stands alone, but {text} follows it");
constexpr Message<1> kBadRange =
    defineMessage("bad-line-range", "LIST takes a line number or a range such as 10-50, not {text}");
constexpr Message<> kAskToDrop = defineMessage("ask-to-drop", "The program is not saved. Drop it?");
constexpr Message<1> kAskToReplace = defineMessage("ask-to-replace", "The file {file} exists. Replace it?");

constexpr std::string_view kBlanks = " \t";

std::string_view trimmed(std::string_view text) {
  text.remove_prefix(std::min(text.find_first_not_of(kBlanks), text.size()));
  return text.substr(0, text.find_last_not_of(kBlanks) + 1);
}

// The line of a typed program has a number of its own, so messages name no other.
Source typedSource(std::string name, std::string text) {
  Source source(std::move(name), std::move(text));
  source.hidePlaces();
  return source;
}

// People put quotes round a name with spaces, though none are needed.
std::string fileName(std::string_view parameter) {
  const bool isQuoted = parameter.size() > 2 && parameter.starts_with('"') && parameter.ends_with('"');
  const std::string_view name = isQuoted ? parameter.substr(1, parameter.size() - 2) : parameter;
  return name == "-" ? "./-" : std::string(name);
}

void analyse(const Source& source, lang::Stage stage, Diagnostics& diagnostics) {
  driver::analyse(source, {.language = lang::Language::Basic}, stage, diagnostics);
}

}  // namespace

void Session::obey(std::string_view line) {
  try {
    // Decoded as a file is, so that a saved line means the same when it is loaded.
    const Source typed = decodeSource("<stdin>", std::string(line));
    for (uint32_t number = 1; number <= typed.lineCount() && !hasEnded_; ++number) {
      obeyDecoded(typed.lineText(number));
    }
  } catch (const Failure& failure) {
    complain(failure.text());
  } catch (const std::runtime_error& error) {
    complain(Text::verbatim(error.what()));
  }
}

void Session::complain(const Text& message) {
  Diagnostics diagnostics;
  diagnostics.error({}, message);
  host_.report(Source("whilec", ""), diagnostics);
}

void Session::obeyDecoded(std::string_view line) {
  if (const auto number = basic::readLineNumber(line)) {
    const Source source = typedSource("<stdin>", std::string(line));
    Diagnostics diagnostics;
    analyse(source, lang::Stage::Parse, diagnostics);
    host_.report(source, diagnostics);
    if (!diagnostics.failed()) program_.edit(number->value, number->rest);
  } else if (const std::string_view text = trimmed(line); !text.empty()) {
    const std::string_view word = text.substr(0, text.find_first_of(kBlanks));
    command(word, trimmed(text.substr(word.size())));
  }
}

void Session::command(std::string_view word, std::string_view parameter) {
  const auto requireAlone = [parameter](std::string_view name) {
    if (!parameter.empty()) throw Failure(kStandsAlone(name, quote(parameter)));
  };
  switch (findCommand(word)) {
    case PromptCommand::Help: host_.print(helpOn(parameter, locale_, basicIf_)); break;
    case PromptCommand::Run:
      requireAlone("RUN");
      host_.run(typedSource(name_.empty() ? "program" : name_, program_.listing()));
      break;
    case PromptCommand::List: list(parameter); break;
    case PromptCommand::Renumber:
      requireAlone("RENUM");
      renumber();
      break;
    case PromptCommand::New:
      requireAlone("NEW");
      if (mayDropProgram()) create("");
      break;
    case PromptCommand::Load:
      if (parameter.empty()) throw Failure(kNeedsName("LOAD"));
      load(fileName(parameter));
      break;
    case PromptCommand::Save: save(parameter.empty() ? name_ : fileName(parameter)); break;
    case PromptCommand::End:
      requireAlone("END");
      hasEnded_ = mayDropProgram();
      break;
  }
}

// "20", "10-50", "10-" or "-50". Some BASICs have a comma for the dash.
void Session::list(std::string_view range) {
  const auto bound = [range](std::string_view text, int64_t ifAbsent) {
    if (trimmed(text).empty()) return ifAbsent;
    const auto number = basic::readLineNumber(text);
    if (!number || !number->rest.empty()) throw Failure(kBadRange(quote(range)));
    return number->value;
  };
  const size_t dash = range.find_first_of("-,");
  const int64_t first = bound(range.substr(0, dash), 0);
  const int64_t last = bound(dash == std::string_view::npos ? range : range.substr(dash + 1), INT64_MAX);
  if (first > last) throw Failure(kBadRange(quote(range)));
  host_.print(program_.listing(first, last));
}

// Every stored line has a sound syntax.
void Session::renumber() {
  const Source source = typedSource("<stdin>", program_.listing());
  Diagnostics diagnostics;
  const auto edits = format::renumber(
      lang::read(source, {.language = lang::Language::Basic, .keepsLexemes = true}, lang::Stage::Parse),
      diagnostics);
  if (!edits) return host_.report(source, diagnostics);
  const Source renumbered("", applyEdits(source.text(), *edits));
  program_ = {};
  basic::forEachLine(renumbered, [this](std::string_view line) {
    const basic::LineNumber number = *basic::readLineNumber(line);
    program_.edit(number.value, number.rest);
  });
}

// Only the syntax must be right: an unfinished program, with a goto that leads nowhere yet, loads.
bool Session::load(const std::string& name) {
  const Source source = host_.load(name);
  Diagnostics diagnostics;
  analyse(source, lang::Stage::Parse, diagnostics);

  StoredProgram loaded;
  for (uint32_t line = 1; line <= source.lineCount() && !diagnostics.failed(); ++line) {
    const auto number = basic::readLineNumber(source.lineText(line));
    // A file may not use a number twice, and the checker says where it does.
    if (number && loaded.edit(number->value, number->rest)) analyse(source, lang::Stage::Check, diagnostics);
  }
  host_.report(source, diagnostics);
  if (diagnostics.failed()) return false;
  if (mayDropProgram()) replaceProgram(std::move(loaded), name);
  return true;
}

void Session::save(const std::string& name) {
  if (name.empty()) throw Failure(kNeedsName("SAVE"));
  if (host_.isOtherFile(name, name_) && !host_.confirm(kAskToReplace(quote(name)).in(locale_))) return;
  std::string listing = program_.listing();
  host_.save(name, listing);
  savedListing_ = std::move(listing);
  name_ = name;
}

void Session::replaceProgram(StoredProgram program, std::string name) {
  savedListing_ = program.listing();
  program_ = std::move(program);
  name_ = std::move(name);
}

bool Session::mayDropProgram() {
  const std::string listing = program_.listing();
  return listing.empty() || listing == savedListing_ || host_.confirm(kAskToDrop().in(locale_));
}

}  // namespace whilec::ide
