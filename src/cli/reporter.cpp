#include "cli/reporter.h"

#include <unistd.h>

#include "cli/log.h"
#include "cli/options.h"
#include "support/unicode.h"

namespace whilec::cli {

bool usesColour(Colour choice, int descriptor) {
  if (choice != Colour::Auto) return choice == Colour::Always;
  return isatty(descriptor) != 0 && environmentVariable("NO_COLOR").empty() &&
         environmentVariable("TERM") != "dumb";
}

bool Reporter::report(const Source& source, const Diagnostics& diagnostics) const {
  if (diagnostics.empty()) return true;
  printOnError(arguments_.json ? renderJson(source, diagnostics, arguments_.locale)
                               : renderText(source, diagnostics, usesColour(arguments_.colour, STDERR_FILENO),
                                            arguments_.locale));
  return !diagnostics.failed();
}

void Reporter::complain(const std::string& file, const Text& message, const std::optional<Text>& note) const {
  Diagnostics diagnostics;
  Diagnostic& error = diagnostics.error({}, message);
  if (note) error.note({}, *note);
  report(Source(arguments_.json ? file : "whilec", ""), diagnostics);
}

void Reporter::remark(const Text& note) const {
  if (!arguments_.json) printOnError("whilec: note: " + printable(note.in(arguments_.locale)) + '\n');
}

}  // namespace whilec::cli
