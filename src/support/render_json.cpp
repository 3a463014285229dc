// Diagnostics for programs.
#include <nlohmann/json.hpp>

#include "support/diagnostics.h"

namespace whilec {
namespace {

using Json = nlohmann::ordered_json;

Json describe(const Source& source, const Note& note, const char* severity) {
  Json object;
  object["file"] = source.name();
  if (note.span.offset != kNoOffset) {
    object["line"] = source.lineOf(note.span.offset);
    object["column"] = source.columnOf(note.span.offset);
    object["endLine"] = source.lineOf(note.span.end());
    object["endColumn"] = source.columnOf(note.span.end());
  }
  object["severity"] = severity;
  object["message"] = note.text;
  if (note.replacement) object["replacement"] = *note.replacement;
  return object;
}

}  // namespace

std::string renderJson(const Source& source, const Diagnostics& diagnostics) {
  std::string text;
  for (const Diagnostic& diagnostic : diagnostics.sorted()) {
    const char* severity = diagnostic.severity == Severity::Error ? "error" : "warning";
    Json object = describe(source, {diagnostic.span, diagnostic.text}, severity);
    Json& notes = object["notes"] = Json::array();
    for (const Note& note : diagnostic.notes) notes.push_back(describe(source, note, "note"));
    text += object.dump(-1, ' ', false, Json::error_handler_t::replace) + '\n';
  }
  return text;
}

}  // namespace whilec
