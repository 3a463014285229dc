// All that is known about one version of a document. Each change makes a new one from the whole text, which
// is quick enough, and leaves nothing that could go stale.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "format/locator.h"
#include "lsp/mentions.h"
#include "lsp/positions.h"
#include "lsp/settings.h"
#include "syntax/syntax.h"

namespace whilec::lsp {

// Its members point into one another, so it stays where it is made.
class Snapshot {
 public:
  // `text` is as the editor has it.
  Snapshot(const std::string& uri, const std::string& text, const Options& chosen);
  Snapshot(const Snapshot&) = delete;
  Snapshot& operator=(const Snapshot&) = delete;

  const Source source;
  const Options settings;  // with the language filled in
  const Positions positions;
  Diagnostics diagnostics;
  const syntax::Syntax syntax;

  lang::Options languageOptions() const { return driver::languageOptions(source, settings.compile); }
  std::string say(const Text& text) const { return text.in(settings.compile.messages); }

  // These are made when first asked for, since the messages do not wait for them.
  const format::Locator& locator() const;
  const std::vector<Mention>& mentions() const;

 private:
  mutable std::optional<format::Locator> locator_;
  mutable std::optional<std::vector<Mention>> mentions_;
};

}  // namespace whilec::lsp
