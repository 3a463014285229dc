// The page's names for the compiler's options.
#include <algorithm>
#include <array>
#include <initializer_list>
#include <span>
#include <stdexcept>
#include <utility>

#include "lang/while/extensions.h"
#include "requests.h"

namespace whilec::playground {
namespace {

namespace whilelang = lang::whilelang;

// In the order of lang::Language.
constexpr std::array kLanguageNames{"while", "basic", "pseudo"};

// The choice that the request names under `key`.
template <typename Choice>
Choice chosen(const Json& request, const char* key,
              std::initializer_list<std::pair<std::string_view, Choice>> choices) {
  const std::string name = request.at(key);
  for (const auto& [candidate, choice] : choices) {
    if (candidate == name) return choice;
  }
  throw std::invalid_argument("there is no " + std::string(key) + " '" + name + "'");
}

}  // namespace

Locale localeOf(const Json& request) {
  return findLocale(request.at("messages").get<std::string>()).value_or(Locale::English);
}

driver::Options optionsOf(const Json& request) {
  using lang::Language;
  driver::Options options;
  options.language = chosen<Language>(
      request, "language",
      {{"while", Language::While}, {"basic", Language::Basic}, {"pseudo", Language::Pseudo}});
  options.basicIf = chosen<lang::BasicIf>(request, "basicIf",
                                          {{"skip", lang::BasicIf::Skip}, {"else", lang::BasicIf::Else}});
  options.target =
      chosen<x86::Target>(request, "target", {{"x86-64", x86::Target::X86_64}, {"i386", x86::Target::I386}});
  options.optimise = chosen<bool>(request, "level", {{"-O0", false}, {"-O2", true}});
  options.messages = localeOf(request);
  if (const auto* dialect = whilelang::findDialect(request.at("dialect").get<std::string>()))
    options.dialect = dialect;
  whilelang::Extensions extensions;
  const std::string list = request.value("with", "");
  if (const std::optional<Text> complaint = list.empty() ? std::nullopt : extensions.add(list))
    throw std::invalid_argument(complaint->in(options.messages));
  options.dialect = withExtensions(*options.dialect, extensions);
  return options;
}

driver::Emit emitOf(const Json& request) {
  using driver::Emit;
  return chosen<Emit>(request, "emit",
                      {{"exe", Emit::Executable},
                       {"obj", Emit::Object},
                       {"asm", Emit::Assembly},
                       {"views", Emit::ExplorerData},
                       {"flowchart", Emit::Flowchart},
                       {"structogram", Emit::Structogram}});
}

Json choicesOf(const driver::Options& options) {
  return {{"language", kLanguageNames.at(static_cast<size_t>(options.language.value()))},
          {"dialect", options.dialect->name},
          {"with", options.dialect->extensions.list()},
          {"basicIf", options.basicIf == lang::BasicIf::Else ? "else" : "skip"}};
}

Reply offer(const Json& /*request*/, std::string /*bytes*/) {
  Json dialects = Json::array();
  for (const auto& dialect : whilelang::kDialects) dialects.push_back(dialect.name);
  Json extensions = Json::array();
  for (const auto& extension : whilelang::kExtensions) {
    Json summaries;
    for (const std::string_view code : kLocaleCodes)
      summaries[code] = extension.summary().in(*findLocale(code));
    const std::span forms(extension.forms.begin(), std::ranges::find(extension.forms, ""));
    extensions.push_back({{"name", extension.name},
                          {"forms", forms},
                          {"example", extension.example},
                          {"summaries", summaries}});
  }
  return {{{"dialects", dialects}, {"extensions", extensions}}};
}

}  // namespace whilec::playground
