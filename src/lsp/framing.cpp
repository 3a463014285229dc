#include "lsp/framing.h"

#include <algorithm>
#include <charconv>
#include <cstdint>
#include <system_error>
#include <utility>

#include "syntax/characters.h"

namespace whilec::lsp {
namespace {

constexpr std::string_view kHeaderEnd = "\r\n\r\n";
constexpr size_t kLongestHeader = 4096;

// What stands before the field may be the rest of a message that was dropped.
std::optional<uint64_t> contentLength(std::string_view header) {
  constexpr std::string_view kField = "content-length:";
  std::string fields(header);
  std::ranges::transform(fields, fields.begin(), syntax::toLower);
  const size_t start = fields.rfind(kField);
  if (start == std::string::npos) return std::nullopt;
  const size_t digits = std::min(fields.find_first_not_of(" \t", start + kField.size()), fields.size());
  uint64_t length = 0;
  const auto [end, error] = std::from_chars(fields.data() + digits, fields.data() + fields.size(), length);
  if (error == std::errc::result_out_of_range) return UINT64_MAX;
  return error == std::errc() && static_cast<uint8_t>(*end) <= ' ' ? std::optional(length) : std::nullopt;
}

}  // namespace

std::string framed(std::string_view message) {
  return ("Content-Length: " + std::to_string(message.size())).append(kHeaderEnd).append(message);
}

void FrameReader::feed(std::string_view bytes) {
  std::string_view rest = unread_.append(bytes);
  while (!awaited_ || rest.size() >= *awaited_) {
    if (awaited_) {
      server_.receive(rest.substr(0, *awaited_));
      rest.remove_prefix(*std::exchange(awaited_, std::nullopt));
    } else if (const size_t end = rest.find(kHeaderEnd); end != std::string_view::npos) {
      readHeader(rest.substr(0, end));
      rest.remove_prefix(end + kHeaderEnd.size());
    } else if (rest.size() > kLongestHeader) {
      loseTrack(ErrorCode::ParseError, "a message has no header");
      rest.remove_prefix(rest.size() - kLongestHeader);
    } else {
      break;
    }
  }
  unread_.erase(0, unread_.size() - rest.size());
}

void FrameReader::readHeader(std::string_view header) {
  const std::optional<uint64_t> length = contentLength(header);
  if (!length) return loseTrack(ErrorCode::ParseError, "a header has no valid Content-Length");
  isLost_ = false;
  if (*length > kLargestMessage) return loseTrack(ErrorCode::InvalidRequest, "the message is too large");
  awaited_ = static_cast<size_t>(*length);
}

void FrameReader::loseTrack(ErrorCode code, std::string_view reason) {
  if (!std::exchange(isLost_, true)) server_.reject(code, reason);
}

}  // namespace whilec::lsp
