#include "lsp/workspace.h"

#include <algorithm>

namespace whilec::lsp {
namespace {

std::optional<int64_t> versionIn(const Json& params) {
  const Json& version = field(params, "textDocument/version");
  return version.is_number_integer() ? std::optional(version.get<int64_t>()) : std::nullopt;
}

bool isChange(const Json& change) {
  return field(change, "text").is_string() &&
         (field(change, "range").is_null() || readRange(field(change, "range")));
}

}  // namespace

std::vector<Text> Workspace::initialize(const Json& params) {
  // English is what the command speaks when it knows no better.
  if (defaults_.compile.messages == Locale::English)
    defaults_.compile.messages = findLocale(stringOf(field(params, "locale"))).value_or(Locale::English);
  initial_ = defaults_;
  std::vector<Text> complaints = configure(initial_, field(params, "initializationOptions"), defaults_);
  settings_ = initial_;
  return complaints;
}

std::vector<Text> Workspace::reconfigure(const Json& chosen) {
  for (auto& [uri, document] : documents_) {
    document.choices = nullptr;
    touch(uri, document);
  }
  settings_ = initial_;
  return configure(settings_, chosen, defaults_);
}

bool Workspace::choose(const Json& arguments) {
  if (!arguments.is_array() || arguments.size() != 3 || !arguments[2].is_string()) return false;
  const auto found = documents_.find(stringOf(arguments[0]));
  if (found == documents_.end()) return false;
  const std::string setting(stringOf(arguments[1]));
  std::string value(stringOf(arguments[2]));
  // An extension comes on top of those that are on.
  const std::string extensions =
      analysed(found->first)->snapshot->settings.compile.dialect->extensions.list();
  if (setting == "with" && !extensions.empty()) value = extensions + ',' + value;
  Json choices = found->second.choices;
  choices[setting] = value;
  if (Options trial; !configure(trial, choices, defaults_).empty()) return false;
  found->second.choices = std::move(choices);
  touch(found->first, found->second);
  return true;
}

bool Workspace::open(const Json& params) {
  const std::string uri(stringOf(field(params, "textDocument/uri")));
  const Json& text = field(params, "textDocument/text");
  if (uri.empty() || !text.is_string()) return false;
  touch(uri, documents_[uri] = {GapBuffer(stringOf(text)), versionIn(params),
                                findLanguage(stringOf(field(params, "textDocument/languageId")))});
  return true;
}

bool Workspace::change(const Json& params) {
  const auto found = documents_.find(stringOf(field(params, "textDocument/uri")));
  const Json& changes = field(params, "contentChanges");
  if (found == documents_.end() || !changes.is_array() ||
      !std::all_of(changes.begin(), changes.end(), isChange))
    return false;
  Document& document = found->second;
  for (const Json& each : changes) {
    const std::string_view text = stringOf(field(each, "text"));
    if (const std::optional<TextRange> range = readRange(field(each, "range"))) {
      document.text.replace(*range, text);
    } else {
      document.text = GapBuffer(text);
    }
  }
  document.version = versionIn(params);
  touch(found->first, document);
  return true;
}

bool Workspace::close(std::string_view uri) {
  changed_.erase(std::string(uri));
  return documents_.erase(std::string(uri)) > 0;
}

const Document* Workspace::analysed(std::string_view uri) {
  const auto found = documents_.find(uri);
  if (found == documents_.end()) return nullptr;
  Document& document = found->second;
  if (document.snapshot == nullptr) {
    Options settings = settings_;
    if (!settings.compile.language) settings.compile.language = document.language;
    configure(settings, document.choices, defaults_);
    document.snapshot = std::make_unique<Snapshot>(found->first, document.text.text(), settings);
  }
  return &document;
}

void Workspace::touch(const std::string& uri, Document& document) {
  document.snapshot.reset();
  changed_.insert(uri);
}

}  // namespace whilec::lsp
