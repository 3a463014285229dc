// Renames a variable, a label or the program, or gives a line of BASIC-lite another number.
//
// There are no rules here for what clashes. The renamed text is read again, and each mention in it must
// stand for what it stood for before.
#include <algorithm>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "format/renumber.h"
#include "lang/basic/line.h"
#include "lsp/features.h"
#include "support/files.h"
#include "support/mends.h"
#include "syntax/characters.h"

namespace whilec::lsp {
namespace {

constexpr Message<> kNothingToRename =
    defineMessage("rename-nothing", "only a declared name, a label or a line number can be renamed");
constexpr Message<1> kNotAName = defineMessage(
    "rename-not-a-name",
    "{name} is not a name: begin with an English letter, and go on with letters, digits or '_'");
constexpr Message<1> kNameIsKeyword =
    defineMessage("rename-keyword", "{name} is a keyword, so it cannot be a name");
constexpr Message<1> kNameClashes = defineMessage(
    "rename-clash", "{name} would clash with another name or line, or change what the program means");
constexpr Message<1> kRenamedTooLarge =
    defineMessage("rename-too-large", "the program would become larger than the limit of {size} MiB");
constexpr Message<2> kNumberOutOfOrder =
    defineMessage("rename-line-order",
                  "to keep its place, this line needs a whole number above {before} and below {after}");
constexpr Message<1> kLineMayBeComputed = defineMessage(
    "rename-computed-goto", "the 'goto' in line {line} is computed, so it may need this line's number");

std::optional<Text> objectionToName(const Snapshot& document, std::string_view name) {
  const lang::Options options = document.languageOptions();
  const bool mayLeadWithUnderscore =
      options.language == lang::Language::While && options.dialect->hasLeadingUnderscores;
  if (name.empty() || !(syntax::isLetter(name[0]) || (name[0] == '_' && mayLeadWithUnderscore)) ||
      !std::ranges::all_of(name, syntax::isNameCharacter)) {
    return kNotAName(quote(name));
  }
  for (const std::string_view keyword : lang::keywordsOf(options)) {
    if (options.language == lang::Language::Basic ? syntax::equalsIgnoringCase(keyword, name)
                                                  : keyword == name)
      return kNameIsKeyword(quote(name));
  }
  return std::nullopt;
}

std::optional<Text> objectionToNumber(const syntax::Syntax& syntax, uint32_t line, std::string_view digits) {
  for (const syntax::StatementId other : syntax.statements.keys()) {
    if (format::isComputedGoto(syntax, syntax.statements[other]))
      return kLineMayBeComputed(syntax.lineNumbers[other]);
  }
  const auto numberOf = [&syntax](uint32_t place) {
    return place < syntax.lineNumbers.size() ? syntax.lineNumbers[syntax::StatementId(place)] : 0;
  };
  const int64_t before = line == 0 ? 0 : numberOf(line - 1);
  const int64_t after = numberOf(line + 1) == 0 ? lang::basic::kLargestLineNumber + 1 : numberOf(line + 1);
  const auto number = lang::basic::readLineNumber(digits);
  if (number && std::ranges::all_of(digits, syntax::isDigit) && before < number->value &&
      number->value < after)
    return std::nullopt;
  return kNumberOutOfOrder(before, after);
}

bool keepsMeaning(const Snapshot& document, std::span<const Edit> edits) {
  const Source source(document.source.name(), applyEdits(document.source.text(), edits));
  const syntax::Syntax renamed = lang::read(source, document.languageOptions());
  if (renamed.errors.size() > document.syntax.errors.size()) return false;
  const std::vector<Mention>& old = document.mentions();
  const std::vector<Mention> now = findMentions(renamed, format::Locator(renamed));
  if (now.size() != old.size()) return false;

  // Symbols may be numbered anew, so an entity is known by the first mention of it.
  const auto firstMentions = [](const std::vector<Mention>& mentions) {
    std::map<Entity, size_t> firsts;
    std::vector<size_t> shape;
    for (const Mention& mention : mentions)
      shape.push_back(firsts.try_emplace(mention.entity, shape.size()).first->second);
    return shape;
  };
  return firstMentions(old) == firstMentions(now);
}

}  // namespace

Json prepareRename(const Request& request) {
  const Mention* mention = mentionAt(request.document.mentions(), request.span.offset);
  if (mention == nullptr) return request.refuse(kNothingToRename);
  return success(request.document.positions.rangeOf(mention->span));
}

Json renameEntity(const Request& request) {
  const Snapshot& document = request.document;
  if (!field(request.params, "newName").is_string())
    return failure(ErrorCode::InvalidParams, "newName is missing");
  const std::string_view name = stringOf(field(request.params, "newName"));
  const Mention* touched = mentionAt(document.mentions(), request.span.offset);
  if (touched == nullptr) return request.refuse(kNothingToRename);
  const Entity entity = touched->entity;
  const std::optional<Text> objection = entity.kind == Entity::Kind::Line
                                            ? objectionToNumber(document.syntax, entity.number, name)
                                            : objectionToName(document, name);
  if (objection) return request.refuse(*objection);

  std::vector<Edit> edits;
  size_t size = document.source.text().size();
  for (const Mention& mention : document.mentions()) {
    if (mention.entity != entity) continue;
    size = size + name.size() - mention.span.length;
    if (size > kLargestSource) return request.refuse(kRenamedTooLarge(kLargestSource >> 20U));
    edits.push_back({mention.span, std::string(name)});
  }
  if (!keepsMeaning(document, edits)) return request.refuse(kNameClashes(quote(name)));
  return success(request.workspaceEdit(edits));
}

}  // namespace whilec::lsp
