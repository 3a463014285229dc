// What the rest of the compiler sees of the languages.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "ir/function.h"
#include "lang/while/dialect.h"
#include "syntax/syntax.h"

namespace whilec::lang {

using syntax::BasicIf;
using syntax::Language;
using syntax::Syntax;

// Each stage includes the errors of those before it.
enum class Stage : uint8_t { Lex, Parse, Check };

struct Options {
  Language language = Language::While;
  const whilelang::Dialect* dialect = whilelang::kDialects.data();
  BasicIf basicIf = BasicIf::Skip;
  bool keepsLexemes = false;  // Stage::Lex always does, and makes nothing else.
  size_t mostErrors = 1000;
  // For the lowering.
  ir::Type word = ir::Type::I64;
  Locale messages = Locale::English;  // of the run-time errors that are built into the program
  bool markStatements = false;        // so that the interpreter can step
};

// Takes linear time, whatever the errors. They are plain: `driver::analyse` adds advice and warnings.
Syntax read(const Source& source, const Options& options, Stage stage = Stage::Check);

// Needs a checked program without errors. Names in the function point into the source.
ir::Function lower(const Syntax& syntax, const Options& options);

// The words that cannot be names, or that begin a line of BASIC-lite.
std::vector<std::string_view> keywordsOf(const Options& options);

struct ListedToken {
  std::string_view kind;
  std::string text;
  uint32_t offset = 0;
};

// What `whilec lex` prints, from the lexemes.
std::vector<ListedToken> listTokens(const Syntax& syntax, const Options& options);
// What `whilec parse` prints: a line for each grammar rule applied, inner rules first.
std::string listRules(const Syntax& syntax, const Options& options);

// By the extension.
std::optional<Language> languageOfName(std::string_view fileName);
// By the name's extension, or else by the first word.
Language detectLanguage(const Source& source);

}  // namespace whilec::lang
