#include "grade/shell.h"

#include <fmt/format.h>

#include <algorithm>
#include <cctype>
#include <cstring>

namespace whilec::grade {

std::optional<Texts> splitCommand(std::string_view command) {
  Texts words;
  bool isInWord = false;
  char quote = 0;
  for (size_t index = 0; index < command.size(); ++index) {
    const char character = command[index];
    if (quote == 0 && std::isspace(static_cast<unsigned char>(character)) != 0) {
      isInWord = false;
      continue;
    }
    if (!isInWord) words.emplace_back();
    isInWord = true;
    const bool escapes =
        character == '\\' && index + 1 < command.size() &&
        (quote == 0 || (quote == '"' && std::strchr("\"\\$`", command[index + 1]) != nullptr));
    if (escapes) {
      words.back() += command[++index];
    } else if (character == quote) {
      quote = 0;
    } else if (quote == 0 && (character == '"' || character == '\'')) {
      quote = character;
    } else {
      words.back() += character;
    }
  }
  return quote == 0 ? std::optional(words) : std::nullopt;
}

std::string shellWord(std::string_view word) {
  const auto isSafe = [](unsigned char byte) {
    return std::isalnum(byte) != 0 || std::strchr("_-+=./,:@%", byte) != nullptr;
  };
  if (!word.empty() && std::ranges::all_of(word, isSafe)) return std::string(word);
  std::string quoted = "'";
  for (char character : word) quoted += character == '\'' ? std::string("'\\''") : std::string(1, character);
  return quoted + '\'';
}

std::string printCommand(std::string_view bytes) {
  std::string format;
  for (const unsigned char byte : bytes) {
    const bool isPlain =
        std::isprint(byte) != 0 && byte != '%' && byte != '\\' && (byte != '-' || !format.empty());
    format += isPlain        ? std::string(1, static_cast<char>(byte))
              : byte == '\n' ? "\\n"
                             : fmt::format("\\{:03o}", byte);
  }
  return "printf " + shellWord(format);
}

std::string shellCommand(const Texts& words) {
  std::string command;
  for (const std::string& word : words) command += (command.empty() ? "" : " ") + shellWord(word);
  return command;
}

}  // namespace whilec::grade
