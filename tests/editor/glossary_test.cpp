#include "glossary/glossary.h"

#include <regex>
#include <string>
#include <vector>

#include "catch.h"

namespace whilec::glossary {
namespace {

using lang::Language;

// Each language, and each dialect of While with every form of every extension.
std::vector<lang::Options> allOptions() {
  std::vector<lang::Options> all{{.language = Language::Basic},
                                 {.language = Language::Basic, .basicIf = lang::BasicIf::Else},
                                 {.language = Language::Pseudo}};
  for (const auto& dialect : lang::whilelang::kDialects) {
    for (const size_t form : {0, 1, 2}) {
      lang::whilelang::Extensions extensions;
      for (const auto& row : lang::whilelang::kExtensions)
        extensions.add(row.extension, form == 0 ? "" : row.forms[form - 1]);
      all.push_back({.dialect = withExtensions(dialect, extensions)});
    }
  }
  return all;
}

std::string wholeProgram(const std::string& part, ProgramPart section, const lang::Options& options) {
  if (options.language == Language::Basic || section == ProgramPart::Heading) return part;
  if (options.language == Language::Pseudo) return "Intero n\nStringa s\n" + part;
  const std::string end = std::string(options.dialect->terminator()) + '\n';
  return "program p " + std::string(options.dialect->numberType) + " n" + end + "boolean b" + end +
         (section == ProgramPart::Declarations ? part + "\nbegin write(n)" + end : "begin\n" + part) +
         "\nend";
}

bool passes(const std::string& text, const lang::Options& options, lang::Stage stage) {
  const Source source("", text);
  return lang::read(source, options, stage).errors.empty();
}

}  // namespace

TEST_CASE("each keyword and sign is explained, with an example that compiles") {
  for (const lang::Options& options : allOptions()) {
    const Source empty("", "");
    const syntax::Spellings spellings = lang::read(empty, options).spellings;
    std::vector<std::string_view> words = lang::keywordsOf(options);
    for (size_t form = 0; form < static_cast<size_t>(syntax::Form::Element); ++form) {
      const std::string_view sign = spellings.of(static_cast<syntax::Form>(form));
      if (!sign.empty() && static_cast<syntax::Form>(form) != syntax::Form::Brackets) words.push_back(sign);
    }
    for (const std::string_view word : words) {
      INFO(word << " in " << options.dialect->name << " with " << options.dialect->extensions.list());
      const std::optional<Definition> definition = define(word, options);
      REQUIRE(definition);
      const auto compilesIn = [&](ProgramPart section) {
        return passes(wholeProgram(definition->example, section, options), options, lang::Stage::Check);
      };
      CHECK((compilesIn(ProgramPart::Heading) || compilesIn(ProgramPart::Declarations) ||
             compilesIn(ProgramPart::Statements)));
    }
  }
}

TEST_CASE("each construct parses once it is filled in") {
  const std::regex field(R"(\$\{\d:(\w+)\})");
  for (const lang::Options& options : allOptions()) {
    const std::string statement = options.language == Language::Pseudo
                                      ? "LEGGI -> n"
                                      : "read(n)" + std::string(options.dialect->terminator());
    for (const Skeleton& skeleton : skeletonsOf(options)) {
      std::string text = std::regex_replace(skeleton.snippet, field, "$1");
      text = std::regex_replace(text, std::regex(R"(\$\d)"), statement);
      text = std::regex_replace(text, std::regex("condizione"), "n < 1");
      if (skeleton.keyword == "elseif") text = "if b then skip; " + text + " endif";
      if (options.language == Language::Basic) text = "10 " + text;
      INFO(text);
      CHECK(passes(wholeProgram(text, skeleton.section, options), options, lang::Stage::Parse));
    }
  }
}

}  // namespace whilec::glossary
