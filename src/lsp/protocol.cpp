#include "lsp/protocol.h"

#include <algorithm>
#include <utility>

namespace whilec::lsp {

Json success(Json result) {
  Json body;
  body["result"] = std::move(result);
  return body;
}

Json failure(ErrorCode code, std::string_view message) {
  return {{"error", {{"code", static_cast<int>(code)}, {"message", message}}}};
}

bool isTooComplex(std::string_view json) {
  constexpr ptrdiff_t kDeepest = 100;
  constexpr size_t kMostValues = 4'000'000;
  ptrdiff_t depth = 0;
  size_t values = 0;
  bool isInString = false;
  for (size_t offset = 0; offset < json.size(); ++offset) {
    const char byte = json[offset];
    if (byte == '\\') ++offset;
    if (byte == '"') isInString = !isInString;
    if (isInString) continue;
    const bool opens = byte == '[' || byte == '{';
    if (byte == ']' || byte == '}') --depth;
    if (opens && ++depth > kDeepest) return true;
    if ((opens || byte == ',') && ++values > kMostValues) return true;
  }
  return false;
}

const Json& field(const Json& json, std::string_view path) {
  static const Json kNull;
  const size_t slash = path.find('/');
  const auto found = json.find(std::string(path.substr(0, slash)));
  if (found == json.end()) return kNull;
  return slash == std::string_view::npos ? *found : field(*found, path.substr(slash + 1));
}

std::string_view stringOf(const Json& json) {
  return json.is_string() ? std::string_view(json.get_ref<const std::string&>()) : std::string_view();
}

bool hasItem(const Json& array, std::string_view item) {
  const auto isIt = [item](const Json& other) { return stringOf(other) == item; };
  return array.is_array() && std::any_of(array.begin(), array.end(), isIt);
}

std::optional<Position> readPosition(const Json& json) {
  const Json& line = field(json, "line");
  const Json& character = field(json, "character");
  if (!line.is_number_unsigned() || !character.is_number_unsigned()) return std::nullopt;
  const auto limited = [](const Json& number) {
    return static_cast<uint32_t>(std::min<uint64_t>(number.get<uint64_t>(), INT32_MAX));
  };
  return Position{limited(line), limited(character)};
}

std::optional<TextRange> readRange(const Json& json) {
  const std::optional<Position> start = readPosition(field(json, "start"));
  const std::optional<Position> end = readPosition(field(json, "end"));
  if (!start || !end || *end < *start) return std::nullopt;
  return TextRange{*start, *end};
}

}  // namespace whilec::lsp
