// The JSON of the Language Server Protocol. A client may send anything, and in WebAssembly an exception
// cannot be caught, so all reading goes through these functions, which never throw.
#pragma once

#include <compare>
#include <cstdint>
#include <nlohmann/json.hpp>
#include <optional>
#include <string>
#include <string_view>

namespace whilec::lsp {

using Json = nlohmann::json;

enum class ErrorCode : int32_t {
  ParseError = -32700,
  InvalidRequest = -32600,
  MethodNotFound = -32601,
  InvalidParams = -32602,
  ServerNotInitialized = -32002,
  RequestCancelled = -32800,
  RequestFailed = -32803,
};

// The body of a response, to which the server adds the request's id.
Json success(Json result);
Json failure(ErrorCode code, std::string_view message);

// Whether a text is too deeply nested, or has too many values, to be parsed in reasonable memory.
bool isTooComplex(std::string_view json);

// The value at a path such as "textDocument/uri". It is null if there is none.
const Json& field(const Json& json, std::string_view path);
// Empty for what is no string.
std::string_view stringOf(const Json& json);
// False for what is no array.
bool hasItem(const Json& array, std::string_view item);

// What a client has said that it can show.
struct ClientFeatures {
  bool relatedInformation = false;
  bool markdownInHover = false;
  bool markdownInCompletion = false;
  bool snippets = false;
  bool nestedSymbols = false;
};

// Both count from 0, and a character is a unit of UTF-16.
struct Position {
  uint32_t line = 0;
  uint32_t character = 0;

  auto operator<=>(const Position&) const = default;
};

struct TextRange {
  Position start;
  Position end;
};

std::optional<Position> readPosition(const Json& json);
// Nothing, too, if it ends before it starts.
std::optional<TextRange> readRange(const Json& json);

}  // namespace whilec::lsp
