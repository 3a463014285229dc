// What an editor can ask about a document. Each function gives the body of a response, and works on a
// program that has errors too.
#pragma once

#include <cstdint>
#include <span>
#include <string>

#include "glossary/glossary.h"
#include "lsp/protocol.h"
#include "lsp/snapshot.h"

namespace whilec::lsp {

struct Request {
  const Snapshot& document;
  const ClientFeatures& client;
  const Json& params;
  Span span;  // the request's range or position, or else the whole text

  Json locationOf(Span place) const {
    return {{"uri", document.source.name()}, {"range", document.positions.rangeOf(place)}};
  }
  Json workspaceEdit(std::span<const Edit> edits) const {
    Json edit;
    edit["changes"][document.source.name()] = document.positions.textEdits(edits);
    return edit;
  }
  Json refuse(const Text& reason) const { return failure(ErrorCode::RequestFailed, document.say(reason)); }
};

// problems.cpp
constexpr const char* kChooseCommand = "whilec.choose";  // its arguments: a document, a setting and a value
Json listDiagnostics(const Request& request);            // an array, for a notification
Json codeActions(const Request& request);

// references.cpp
Json definition(const Request& request);
Json references(const Request& request);
Json highlights(const Request& request);

// rename.cpp
Json prepareRename(const Request& request);
Json renameEntity(const Request& request);

// hover.cpp
Json hover(const Request& request);
// MarkupContent, with the meaning and then the example.
Json explanationOf(const glossary::Definition& definition, const Snapshot& document, bool asMarkdown);
// The start of a statement's first line.
std::string headlineOf(const syntax::Syntax& syntax, syntax::StatementId statement);

// completion.cpp
Json completions(const Request& request);

// colours.cpp
Json colourLegend();
Json colours(const Request& request);

// structure.cpp
Json documentSymbols(const Request& request);
Json foldingRanges(const Request& request);

// formatting.cpp
Json formatting(const Request& request);
Json indentation(const Request& request);

}  // namespace whilec::lsp
