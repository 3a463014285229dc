// Diagnostics for programs.
#include <nlohmann/json.hpp>

#include "support/diagnostics.h"
#include "support/mends.h"

namespace whilec {
namespace {

using Json = nlohmann::ordered_json;

// Edits that lie further apart get no single replacement, which would repeat all the text between.
constexpr uint32_t kLongestMerge = 1U << 16U;

void addPlace(Json& object, const Source& source, Span span) {
  if (span.offset == kNoOffset) return;
  object["line"] = source.lineOf(span.offset);
  object["column"] = source.columnOf(span.offset);
  object["endLine"] = source.lineOf(span.end());
  object["endColumn"] = source.columnOf(span.end());
}

Json describe(const Source& source, const Note& note, const char* severity, Locale locale) {
  Json object;
  object["file"] = source.name();
  addPlace(object, source, note.span);
  object["severity"] = severity;
  object["name"] = note.text.name();
  object["message"] = note.text.in(locale);
  if (!note.setting.option.empty()) {
    object["setting"] = {{"option", note.setting.option}, {"value", note.setting.value}};
  }
  if (note.edits.empty()) return object;
  if (note.edits.size() == 1 || note.span.length <= kLongestMerge) {
    object["replacement"] = mergeEdits(source, note.edits).replacement;
  }
  for (const Edit& edit : note.edits) {
    Json& entry = object["edits"].emplace_back();
    addPlace(entry, source, edit.span);
    entry["replacement"] = edit.replacement;
  }
  object["sure"] = note.sure == Sure::Yes;
  return object;
}

}  // namespace

std::string renderJson(const Source& source, const Diagnostics& diagnostics, Locale locale) {
  std::string text;
  for (const Diagnostic& diagnostic : diagnostics.sorted()) {
    const char* severity = diagnostic.severity == Severity::Error ? "error" : "warning";
    Json object = describe(source, {diagnostic.span, diagnostic.text}, severity, locale);
    object["name"] = diagnostic.name;
    Json& notes = object["notes"] = Json::array();
    for (const Note& note : diagnostic.notes) notes.push_back(describe(source, note, "note", locale));
    text += object.dump(-1, ' ', false, Json::error_handler_t::replace) + '\n';
  }
  return text;
}

}  // namespace whilec
