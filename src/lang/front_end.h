// What the rest of the compiler sees of a language.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "ir/function.h"
#include "lang/while/dialect.h"
#include "support/diagnostics.h"
#include "support/source.h"

namespace whilec::lang {

enum class Language : uint8_t { While, Basic, Pseudo };

// What BASIC-lite's `if` does when its condition holds: go on, or run one line and skip the next.
enum class BasicIf : uint8_t { Skip, Else };

struct Options {
  BasicIf basicIf = BasicIf::Skip;
  ir::Type word = ir::Type::I64;
  const whilelang::Dialect* dialect = whilelang::kDialects.data();
  Locale messages = Locale::English;  // of the run-time errors that are built into the program
  bool markStatements = false;        // so that the interpreter can step
};

struct ListedToken {
  std::string_view kind;
  std::string text;
  uint32_t offset = 0;
};

// A node of the syntax tree, in a list where each node comes before its children.
struct OutlineNode {
  std::string label;
  uint32_t depth = 0;
  uint32_t offset = 0;
};

// Each function reports to `diagnostics`, and its result counts only if there was no error.
struct FrontEnd {
  std::vector<ListedToken> (*lex)(const Source&, const Options&, Diagnostics&);
  // One line for each grammar rule applied, inner rules first.
  std::string (*rules)(const Source&, const Options&, Diagnostics&);
  std::vector<OutlineNode> (*outline)(const Source&, const Options&, Diagnostics&);
  void (*check)(const Source&, const Options&, Diagnostics&);
  // Names in the function may point into the source.
  std::optional<ir::Function> (*lower)(const Source&, const Options&, Diagnostics&);
};

const FrontEnd& frontEnd(Language language);

// By the extension.
std::optional<Language> languageOfName(std::string_view fileName);
// By the name's extension, or else by the first word.
Language detectLanguage(const Source& source);

}  // namespace whilec::lang
