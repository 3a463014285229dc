// The module's one door. A request and a reply are each a JSON object, with bytes beside it.
#include <clocale>
#include <map>
#include <utility>

#include "host.h"
#include "lsp/server.h"
#include "requests.h"
#include "support/decode.h"
#include "support/files.h"

namespace whilec::playground {
namespace {

std::string inbox;

Reply decode(const Json& request, std::string bytes) {
  const std::string name = request.at("name");
  if (const std::optional<Text> reason = whyNotText(bytes))
    return {{{"refusal", kCannotRead(name, *reason).in(localeOf(request))}}};
  const Source source = decodeSource(name, std::move(bytes), request.at("encoding"));
  return {{{"language", choicesOf({.language = lang::detectLanguage(source)})["language"]}},
          std::string(source.text())};
}

Reply build(const Json& request, std::string text) {
  const Source source(request.at("name"), std::move(text));
  driver::Options options = optionsOf(request);
  options.emit = emitOf(request);
  Diagnostics diagnostics;
  Reply reply;
  reply.bytes = isExplorer(options.emit) ? driver::explore(source, options, diagnostics)
                                         : driver::compile(source, options, diagnostics).value_or("");
  reply.json["compiled"] = !diagnostics.hasErrors();
  if (diagnostics.hasErrors()) reply.json["error"] = diagnostics.errors().front().text.in(options.messages);
  return reply;
}

Reply serveLanguage(const Json& /*request*/, std::string message) {
  static lsp::Server server;
  server.receive(message);
  return {{{"messages", server.respond()}}};
}

Reply answer(const Json& request, std::string bytes) {
  static const std::map<std::string, Reply (*)(const Json&, std::string)> kHandlers{
      {"choices", offer},
      {"decode", decode},
      {"lsp", serveLanguage},
      {"build", build},
      {"start", start},
      {"advance", advance},
      {"readExercise", readExercise},
      {"writeExercise", writeExercise},
      {"record", record},
      {"mark", mark},
      {"marks", marks},
  };
  // The iconv of this C library writes UTF-8 only in such a locale.
  std::setlocale(LC_CTYPE, "C.UTF-8");
  return kHandlers.at(request.at("kind"))(request, std::move(bytes));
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
