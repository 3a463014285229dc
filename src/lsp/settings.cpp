#include "lsp/settings.h"

#include <algorithm>
#include <array>
#include <string>

#include "support/warning_names.h"

namespace whilec::lsp {
namespace {

constexpr Message<2> kBadSetting =
    defineMessage("bad-setting", "whilec ignores its setting {name}, which cannot be {value}");

// In the order of lang::Language.
constexpr std::array<std::string_view, 3> kLanguageNames{"while", "basic", "pseudo"};

// A list may be an array, or one string with commas. Any other value stays JSON, and so names nothing.
std::string asText(const Json& value) {
  if (value.is_string()) return std::string(stringOf(value));
  if (!value.is_array()) return value.dump();
  std::string list;
  for (const Json& item : value) list += (list.empty() ? "" : ",") + asText(item);
  return list;
}

std::optional<lang::BasicIf> findBasicIf(std::string_view name) {
  if (name != "skip" && name != "else") return std::nullopt;
  return name == "skip" ? lang::BasicIf::Skip : lang::BasicIf::Else;
}

std::optional<const lang::whilelang::Dialect*> dialectNamed(std::string_view name) {
  const lang::whilelang::Dialect* dialect = lang::whilelang::findDialect(name);
  return dialect == nullptr ? std::nullopt : std::optional(dialect);
}

std::optional<lang::whilelang::Extensions> findExtensions(std::string_view list) {
  lang::whilelang::Extensions extensions;
  const std::optional<Text> complaint = extensions.add(list);
  return complaint ? std::nullopt : std::optional(extensions);
}

std::optional<std::vector<std::string>> findWarnings(std::string_view list) {
  std::vector<std::string> names;
  while (!list.empty()) {
    const std::string& name = names.emplace_back(list.substr(0, list.find(',')));
    if (!isWarningName(name)) return std::nullopt;
    list.remove_prefix(std::min(name.size() + 1, list.size()));
  }
  return names;
}

}  // namespace

std::vector<Text> configure(Options& settings, const Json& chosen, const Options& defaults) {
  const Json& section = field(chosen, "whilec").is_object() ? field(chosen, "whilec") : chosen;
  std::vector<Text> complaints;
  const auto take = [&](std::string_view name, auto& setting, const auto& usual, auto find) {
    if (field(section, name).is_null()) return;
    const std::string value = asText(field(section, name));
    if (value.empty()) {
      setting = usual;
    } else if (const auto found = find(value)) {
      setting = *found;
    } else {
      complaints.push_back(kBadSetting(quote(name), quote(value)));
    }
  };
  take("language", settings.compile.language, defaults.compile.language, findLanguage);
  lang::whilelang::Extensions extensions = settings.compile.dialect->extensions;
  take("with", extensions, defaults.compile.dialect->extensions, findExtensions);
  take("dialect", settings.compile.dialect, defaults.compile.dialect, dialectNamed);
  settings.compile.dialect = withExtensions(*settings.compile.dialect, extensions);
  take("basicIf", settings.compile.basicIf, defaults.compile.basicIf, findBasicIf);
  take("messages", settings.compile.messages, defaults.compile.messages, findLocale);
  take("silence", settings.warnings.silenced, defaults.warnings.silenced, findWarnings);
  return complaints;
}

std::optional<lang::Language> findLanguage(std::string_view name) {
  if (name == "basiclite") return lang::Language::Basic;  // as Vim has it
  const auto found = std::ranges::find(kLanguageNames, name);
  if (found == kLanguageNames.end()) return std::nullopt;
  return static_cast<lang::Language>(found - kLanguageNames.begin());
}

std::string_view nameOf(lang::Language language) { return kLanguageNames[static_cast<size_t>(language)]; }

}  // namespace whilec::lsp
