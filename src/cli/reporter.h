// Shows messages on standard error, in the form and language that the user chose.
#pragma once

#include <optional>
#include <string>

#include "cli/arguments.h"
#include "support/diagnostics.h"

namespace whilec::cli {

// For the stream with this descriptor.
bool usesColour(Colour choice, int descriptor);

class Reporter {
 public:
  explicit Reporter(const Arguments& arguments) : arguments_(arguments) {}

  // True if there was no error.
  bool report(const Source& source, const Diagnostics& diagnostics) const;
  // An error that has no place in a source.
  void complain(const std::string& file, const Text& message, const std::optional<Text>& note = {}) const;
  // For people only: JSON has no form for a note by itself.
  void remark(const Text& note) const;

 private:
  const Arguments& arguments_;
};

}  // namespace whilec::cli
