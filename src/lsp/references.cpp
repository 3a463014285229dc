// From one mention of a name or line number to its others.
#include <utility>
#include <vector>

#include "lsp/features.h"

namespace whilec::lsp {
namespace {

std::vector<Mention> mentionsLikeCursor(const Request& request) {
  std::vector<Mention> found;
  const Mention* touched = mentionAt(request.document.mentions(), request.span.offset);
  for (const Mention& mention : request.document.mentions()) {
    if (touched != nullptr && mention.entity == touched->entity) found.push_back(mention);
  }
  return found;
}

}  // namespace

Json definition(const Request& request) {
  for (const Mention& mention : mentionsLikeCursor(request)) {
    if (mention.isDefinition) return success(request.locationOf(mention.span));
  }
  return success(nullptr);
}

Json references(const Request& request) {
  const bool wantsDefinition = field(request.params, "context/includeDeclaration") != false;
  Json locations = Json::array();
  for (const Mention& mention : mentionsLikeCursor(request)) {
    if (wantsDefinition || !mention.isDefinition) locations.push_back(request.locationOf(mention.span));
  }
  return success(std::move(locations));
}

Json highlights(const Request& request) {
  Json ranges = Json::array();
  for (const Mention& mention : mentionsLikeCursor(request))
    ranges.emplace_back()["range"] = request.document.positions.rangeOf(mention.span);
  return success(std::move(ranges));
}

}  // namespace whilec::lsp
