// All that is known about one version of a document. Each change makes a new one from the whole text, which
// is quick enough, and leaves nothing that could go stale.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "format/places.h"
#include "lsp/mentions.h"
#include "lsp/positions.h"
#include "lsp/settings.h"
#include "syntax/syntax.h"

namespace whilec::lsp {

// Its members point into one another, so it stays where it is made.
class Analysis {
 public:
  // `text` is as the editor has it.
  Analysis(const std::string& uri, const std::string& text, const Settings& chosen);
  Analysis(const Analysis&) = delete;
  Analysis& operator=(const Analysis&) = delete;

  const Source source;
  const Settings settings;  // with the language filled in
  const Positions positions;
  Diagnostics diagnostics;
  const syntax::Syntax syntax;

  lang::Options languageOptions() const { return driver::languageOptions(source, settings.compile); }
  std::string say(const Text& text) const { return text.in(settings.compile.messages); }

  // These are made when first asked for, since the messages do not wait for them.
  const format::Places& places() const;
  const std::vector<Mention>& mentions() const;

 private:
  mutable std::optional<format::Places> places_;
  mutable std::optional<std::vector<Mention>> mentions_;
};

}  // namespace whilec::lsp
