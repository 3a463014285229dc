// Errors and warnings, and their mends as code actions.
#include <string>
#include <utility>
#include <vector>

#include "advice/advice.h"
#include "lsp/features.h"

namespace whilec::lsp {
namespace {

constexpr Message<> kFixAll = defineMessage("fix-all", "apply all the sure mends");

constexpr int kErrorSeverity = 1;
constexpr int kWarningSeverity = 2;
constexpr int kTriggeredByCursor = 2;

Json describe(const Request& request, const Diagnostic& diagnostic) {
  const Snapshot& document = request.document;
  Json described = {{"range", document.positions.rangeOf(diagnostic.span)},
                    {"severity", diagnostic.severity == Severity::Error ? kErrorSeverity : kWarningSeverity},
                    {"code", diagnostic.name},
                    {"source", "whilec"}};
  std::string message = document.say(diagnostic.text);
  for (const Note& note : diagnostic.notes) {
    if (request.client.relatedInformation && note.span.offset != kNoOffset) {
      described["relatedInformation"].push_back(
          {{"location", request.locationOf(note.span)}, {"message", document.say(note.text)}});
    } else {
      message += '\n' + document.say(note.text);
    }
  }
  described["message"] = std::move(message);
  return described;
}

// A cursor anywhere in the line of a message finds its mends.
bool sharesLine(const Source& source, Span place, Span asked) {
  if (place.offset == kNoOffset) place = {0, 0};
  return source.lineOf(place.offset) <= source.lineOf(asked.end()) &&
         source.lineOf(asked.offset) <= source.lineOf(place.end());
}

// The editor's name for an option of the command.
std::string_view settingFor(std::string_view option) {
  return option == "lang" ? "language" : option == "basic-if" ? "basicIf" : option;
}

// A note either changes the text, or names a setting under which the text is right.
Json quickFix(const Request& request, const Diagnostic& diagnostic, const Note& note) {
  const std::string title = request.document.say(note.text);
  Json action = {{"title", title},
                 {"kind", "quickfix"},
                 {"diagnostics", Json::array({describe(request, diagnostic)})},
                 {"isPreferred", note.sure == Sure::Yes}};
  if (!note.edits.empty()) action["edit"] = request.workspaceEdit(note.edits);
  if (!note.setting.option.empty()) {
    const Json arguments =
        Json::array({request.document.source.name(), settingFor(note.setting.option), note.setting.value});
    action["command"] = {{"title", title}, {"command", kChooseCommand}, {"arguments", arguments}};
  }
  return action;
}

}  // namespace

Json listDiagnostics(const Request& request) {
  Json list = Json::array();
  for (const Diagnostic& diagnostic : request.document.diagnostics.sorted())
    list.push_back(describe(request, diagnostic));
  return list;
}

Json codeActions(const Request& request) {
  const Snapshot& document = request.document;
  const Json& only = field(request.params, "context/only");
  Json actions = Json::array();
  bool hasSureMend = false;
  for (const Diagnostic& diagnostic : document.diagnostics.sorted()) {
    const bool isAskedFor = (!only.is_array() || hasItem(only, "quickfix")) &&
                            sharesLine(document.source, diagnostic.span, request.span);
    for (const Note& note : diagnostic.notes) {
      hasSureMend = hasSureMend || note.sure == Sure::Yes;
      if (isAskedFor && (!note.edits.empty() || !note.setting.option.empty()))
        actions.push_back(quickFix(request, diagnostic, note));
    }
  }
  // To mend all takes further checks, which a move of the cursor is not worth unless it meets a mend.
  const bool wantsAll = only.is_array() ? hasItem(only, "source") || hasItem(only, "source.fixAll")
                                        : !actions.empty() || field(request.params, "context/triggerKind") !=
                                                                  kTriggeredByCursor;
  if (hasSureMend && wantsAll) {
    const std::vector<Edit> edits = advice::sureMends(document.source, document.languageOptions());
    actions.push_back({{"title", document.say(kFixAll)},
                       {"kind", "source.fixAll"},
                       {"edit", request.workspaceEdit(edits)}});
  }
  return success(std::move(actions));
}

}  // namespace whilec::lsp
