// The forms that While has had, as a table. One lexer, parser and checker read it.
#pragma once

#include <array>
#include <string_view>

#include "lang/while/extensions.h"

namespace whilec::lang::whilelang {

struct Dialect {
  // The C functions that a compiled program calls.
  struct Functions {
    std::string_view readNumber;
    std::string_view writeNumber;
    std::string_view readBoolean;
    std::string_view writeBoolean;
  };

  std::string_view name;
  std::string_view numberType = "natural";
  std::string_view divide = "div";
  std::string_view remainder = "mod";
  bool hasSemicolons = true;
  bool hasSkip = true;
  bool hasElseIf = false;
  bool hasEmptyBlocks = false;
  bool hasLineComments = true;  // otherwise a comment runs from one '#' to the next
  bool hasLeadingUnderscores = false;
  bool hasOrEqual = false;        // '<=' and '>='
  bool andBindsTighter = false;   // than 'or'
  bool notBindsTightest = true;   // otherwise it lies between '=' and 'and'
  bool listsInHungarian = false;  // the token kinds and rules of `lex` and `parse`
  std::string_view printedTrue = "true";
  std::string_view printedFalse = "false";
  Functions functions;
  Extensions extensions{};

  constexpr bool has(Extension extension) const { return extensions.has(extension); }
  // What ends a declaration or a simple statement.
  constexpr std::string_view terminator() const { return hasSemicolons ? ";" : ""; }
};

// The first is the default.
inline constexpr std::array kDialects{
    Dialect{.name = "2019",
            .hasElseIf = true,
            .hasLineComments = false,
            .notBindsTightest = false,
            .listsInHungarian = true,
            .printedTrue = "igaz",
            .printedFalse = "hamis",
            .functions = {"be_egesz", "ki_egesz", "be_logikai", "ki_logikai"}},
    Dialect{.name = "integer",
            .numberType = "integer",
            .functions = {"read_unsigned", "write_unsigned", "read_boolean", "write_boolean"}},
    Dialect{.name = "bare",
            .divide = "/",
            .remainder = "%",
            .hasSemicolons = false,
            .hasSkip = false,
            .hasEmptyBlocks = true,
            .hasLeadingUnderscores = true,
            .hasOrEqual = true,
            .andBindsTighter = true,
            .functions = {"read_natural", "write_natural", "read_boolean", "write_boolean"}},
};

// Null if there is none of that name.
constexpr const Dialect* findDialect(std::string_view name) {
  for (const Dialect& dialect : kDialects) {
    if (dialect.name == name) return &dialect;
  }
  return nullptr;
}

// The dialect with just these extensions. Equal choices give one address, which stays valid.
const Dialect* withExtensions(const Dialect& dialect, const Extensions& extensions);

}  // namespace whilec::lang::whilelang
