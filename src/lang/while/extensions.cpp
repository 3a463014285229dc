#include "lang/while/extensions.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <map>
#include <vector>

#include "lang/while/dialect.h"
#include "support/diagnostics.h"
#include "syntax/blanks.h"
#include "syntax/suggest.h"

namespace whilec::lang::whilelang {
namespace {

constexpr Message<1> kUnknownExtension = defineMessage(
    "unknown-extension", "there is no extension {name} among those that 'whilec extensions' lists");
constexpr Message<2> kMisspeltExtension =
    defineMessage("unknown-extension", "there is no extension {name}; did you mean {word}?");
constexpr Message<3> kUnknownForm =
    defineMessage("unknown-form", "the extension {name} has no form {form}; write one of these: {choices}");

Text complainOfName(std::string_view name) {
  syntax::NearestWord nearest(name);
  for (const ExtensionInfo& info : kExtensions) nearest.consider(info.name);
  std::string_view meant = nearest.best();
  for (const ExtensionInfo& info : kExtensions) {
    const bool fits = info.name.starts_with(name) || std::ranges::count(info.tokens, name) > 0;
    if (meant.empty() && fits) meant = info.name;
  }
  return meant.empty() ? kUnknownExtension(quote(name)) : kMisspeltExtension(quote(name), quote(meant));
}

Text complainOfForm(const ExtensionInfo& info, std::string_view form) {
  std::string choices(info.name);
  for (const std::string_view other : info.forms) {
    if (!other.empty()) choices += fmt::format(", {}={}", info.name, other);
  }
  return kUnknownForm(quote(info.name), quote(form), choices);
}

}  // namespace

bool Extensions::add(Extension extension, std::string_view form) {
  const auto& forms = describe(extension).forms;
  const auto found = std::ranges::find(forms, form);
  if (!form.empty() && found == forms.end()) return false;
  choices_[static_cast<size_t>(extension)] =
      form.empty() ? kPlain : static_cast<uint8_t>(kPlain + 1 + (found - forms.begin()));
  return true;
}

std::optional<Text> Extensions::add(std::string_view list) {
  while (!list.empty()) {
    const size_t comma = std::min(list.find(','), list.size());
    const std::string_view item = syntax::withoutOuterBlanks(list.substr(0, comma));
    list.remove_prefix(std::min(comma + 1, list.size()));
    const std::string_view name = item.substr(0, item.find('='));
    const std::string_view form = item.substr(std::min(name.size() + 1, item.size()));
    if (item == "all") {
      for (uint8_t& choice : choices_) choice = std::max(choice, kPlain);
    } else if (!item.empty()) {
      const auto info = std::ranges::find(kExtensions, name, &ExtensionInfo::name);
      if (info == kExtensions.end()) return complainOfName(name);
      if (!add(info->extension, form)) return complainOfForm(*info, form);
    }
  }
  return std::nullopt;
}

std::string Extensions::list() const {
  std::vector<std::string> items;
  for (const ExtensionInfo& info : kExtensions) {
    const std::string_view chosen = form(info.extension);
    if (has(info.extension))
      items.push_back(fmt::format("{}{}{}", info.name, chosen.empty() ? "" : "=", chosen));
  }
  return fmt::format("{}", fmt::join(items, ","));
}

const Dialect* withExtensions(const Dialect& dialect, const Extensions& extensions) {
  static std::map<std::pair<std::string_view, Extensions>, Dialect> made;
  if (extensions.empty()) return findDialect(dialect.name);
  Dialect& extended = made.try_emplace({dialect.name, extensions}, dialect).first->second;
  extended.extensions = extensions;
  return &extended;
}

}  // namespace whilec::lang::whilelang
