// The module's one door. A request and a reply are each a JSON object, with bytes beside it.
#include <algorithm>
#include <clocale>
#include <initializer_list>
#include <stdexcept>
#include <utility>

#include "host.h"
#include "requests.h"
#include "support/decode.h"
#include "support/files.h"

namespace whilec::playground {
namespace {

std::string inbox;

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
  if (const auto* dialect = lang::whilelang::findDialect(request.at("dialect").get<std::string>()))
    options.dialect = dialect;
  options.messages = localeOf(request);
  return options;
}

Reply choices() {
  Json dialects = Json::array();
  for (const auto& dialect : lang::whilelang::kDialects) dialects.push_back(dialect.name);
  return {{{"dialects", dialects}}};
}

Reply decode(const Json& request, std::string bytes) {
  const std::string name = request.at("name");
  if (const std::optional<Text> reason = whyNotText(bytes))
    return {{{"refusal", kCannotRead(name, *reason).in(localeOf(request))}}};
  // The C library's iconv writes UTF-8 only in such a locale.
  std::setlocale(LC_CTYPE, "C.UTF-8");
  const Source source = decodeSource(name, std::move(bytes), request.at("encoding"));
  return {{{"language", kLanguageNames.at(static_cast<size_t>(lang::detectLanguage(source)))}},
          std::string(source.text())};
}

Reply build(const Source& source, driver::Options options, const Json& request) {
  using driver::Emit;
  options.emit = chosen<Emit>(request, "emit",
                              {{"exe", Emit::Executable},
                               {"obj", Emit::Object},
                               {"asm", Emit::Assembly},
                               {"views", Emit::ExplorerData}});
  Diagnostics diagnostics;
  std::optional<std::string> bytes = driver::compile(source, options, diagnostics);
  return {{{"compiled", bytes.has_value()}}, std::move(bytes).value_or("")};
}

Reply answer(const Json& request, std::string bytes) {
  const std::string kind = request.at("kind");
  if (kind == "choices") return choices();
  if (kind == "advance") return advance(request, bytes);
  if (kind == "decode") return decode(request, std::move(bytes));
  Source source(request.at("name"), std::move(bytes));
  const driver::Options options = optionsOf(request);
  if (kind == "check") return check(source, options);
  if (kind == "start") return start(std::move(source), options, request.at("outputLimit"));
  return build(source, options, request);
}

}  // namespace

// Where the script is to put a request: its JSON, and then its bytes.
[[clang::export_name("makeRoom")]] char* makeRoom(size_t size) {
  inbox.resize(size);
  return inbox.data();
}

[[clang::export_name("serve")]] void serve(size_t jsonSize) {
  const Reply reply = answer(Json::parse(inbox.data(), inbox.data() + jsonSize), inbox.substr(jsonSize));
  const std::string json = reply.json.dump(-1, ' ', false, Json::error_handler_t::replace);
  host::reply(json.data(), json.size(), reply.bytes.data(), reply.bytes.size());
}

}  // namespace whilec::playground
