// The documents that the editor has open, and the settings under which each is read.
#pragma once

#include <map>
#include <memory>
#include <optional>
#include <set>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "lsp/gap_buffer.h"
#include "lsp/protocol.h"
#include "lsp/settings.h"
#include "lsp/snapshot.h"

namespace whilec::lsp {

struct Document {
  GapBuffer text;
  std::optional<int64_t> version{};
  std::optional<lang::Language> language{};  // as the editor has it
  Json choices{};                            // settings that quick fixes have made for it alone
  std::unique_ptr<Snapshot> snapshot{};      // none, from a change until it is next needed
};

// A function that takes a message's `params` gives false, and does nothing, if they are malformed.
class Workspace {
 public:
  explicit Workspace(const Options& defaults)
      : defaults_(defaults), initial_(defaults), settings_(defaults) {}

  // Each later configuration is laid over the first. Both give complaints for the user.
  std::vector<Text> initialize(const Json& params);
  std::vector<Text> reconfigure(const Json& chosen);
  // The arguments of kChooseCommand.
  bool choose(const Json& arguments);
  Locale locale() const { return settings_.compile.messages; }

  bool open(const Json& params);
  bool change(const Json& params);
  bool close(std::string_view uri);

  // Null if it is not open.
  const Document* analysed(std::string_view uri);
  // The documents that have changed since this was last called.
  std::set<std::string> takeChanged() { return std::exchange(changed_, {}); }

 private:
  void touch(const std::string& uri, Document& document);

  Options defaults_;
  Options initial_;
  Options settings_;
  std::map<std::string, Document, std::less<>> documents_;
  std::set<std::string> changed_;
};

}  // namespace whilec::lsp
