// Turns the bytes of a file, however an editor saved them, into UTF-8 with '\n' line ends.
#pragma once

#include <optional>
#include <span>
#include <string>
#include <string_view>

#include "support/diagnostics.h"

namespace whilec {

// The reason, for a kind of file that is known not to be text.
std::optional<Text> whyNotText(std::string_view bytes);

// Makes each CR LF, and each CR alone, a '\n'.
void unifyLineEnds(std::string& text);

// A byte-order mark decides the encoding; without one it is `encoding`, or UTF-8 if that is empty.
// Bytes that mean nothing in it come out as invalid UTF-8, since a comment may hold anything.
// Throws FileError for an unknown encoding, and for a kind of file that is known not to be text.
Source decodeSource(std::string name, std::string bytes, const std::string& encoding = {});

// The bytes of a file after edits to its decoded text, which are in order. All other bytes stay, and
// new text takes the file's encoding and line ends. Nothing, if the encoding cannot hold the new text.
std::optional<std::string> editBytes(const std::string& bytes, std::span<const Edit> edits,
                                     const std::string& encoding = {});

bool isKnownEncoding(const std::string& encoding);

}  // namespace whilec
