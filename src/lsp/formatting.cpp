// Formats a document or a part of it, and indents lines as they are typed.
#include <algorithm>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "format/layout.h"
#include "lsp/features.h"

namespace whilec::lsp {
namespace {

constexpr Message<2> kCannotFormat = defineMessage(
    "cannot-format", "the program cannot be formatted until its error on line {line} is mended: {error}");

// The blanks with which a line begins.
Span marginOf(const Source& source, uint32_t line) {
  const std::string_view text = source.lineText(line);
  return {source.lineStart(line),
          static_cast<uint32_t>(std::min(text.find_first_not_of(" \t"), text.size()))};
}

void indent(const Snapshot& document, uint32_t line, std::vector<Edit>& edits) {
  const Span margin = marginOf(document.source, line);
  const std::span<const syntax::Lexeme> before = document.locator().lexemesBefore(margin.offset);
  if (!before.empty() && before.back().span.end() > margin.offset) return;  // inside a long comment
  std::string spaces(format::indentationAt(document.syntax, document.locator(), margin.end()), ' ');
  if (spaces != margin.in(document.source)) edits.push_back({margin, std::move(spaces)});
}

}  // namespace

Json formatting(const Request& request) {
  const Snapshot& document = request.document;
  const Source& source = document.source;
  for (const syntax::Error& error : document.syntax.errors) {
    if (!error.isSyntactic()) continue;
    const uint32_t offset = error.diagnostic.span.offset;
    return request.refuse(
        kCannotFormat(offset == kNoOffset ? 1 : source.lineOf(offset), error.diagnostic.text));
  }
  Diagnostics refusal;
  std::optional<std::vector<Edit>> edits = format::layOut(document.syntax, refusal);
  if (!edits) return request.refuse(refusal.errors().front().text);

  // A range means its whole lines, without one that it only just reaches.
  const uint32_t first = source.lineOf(request.span.offset);
  const bool reachesEnd = request.span.end() == source.text().size();
  const uint32_t last = source.lineOf(request.span.end() - (request.span.length > 0 && !reachesEnd ? 1 : 0));
  std::erase_if(*edits, [&](const Edit& edit) {
    return source.lineOf(edit.span.offset) < first || source.lineOf(edit.span.end()) > last;
  });
  return success(document.positions.textEdits(*edits));
}

// A line end indents the new line and the one that it ends. A letter moves a closer that it completes.
Json indentation(const Request& request) {
  const Snapshot& document = request.document;
  const Source& source = document.source;
  const uint32_t line = source.lineOf(request.span.offset);
  std::vector<Edit> edits;
  if (stringOf(field(request.params, "ch")) == "\n") {
    if (line > 1 && marginOf(source, line - 1).length < source.lineText(line - 1).size())
      indent(document, line - 1, edits);
    indent(document, line, edits);
  } else if (const syntax::StatementId first =
                 document.locator().statementFrom(marginOf(source, line).end())) {
    if (closesBlock(document.syntax.statements[first].action)) indent(document, line, edits);
  }
  return success(document.positions.textEdits(edits));
}

}  // namespace whilec::lsp
