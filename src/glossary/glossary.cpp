#include "glossary/glossary.h"

#include <algorithm>
#include <utility>

#include "glossary/tables.h"
#include "syntax/characters.h"

namespace whilec::glossary {
namespace {

Rows rowsOf(lang::Language language) {
  if (language == lang::Language::While) return whileRows();
  return language == lang::Language::Basic ? basicRows() : pseudoRows();
}

bool applies(OptionsTest condition, const lang::Options& options) {
  return condition == nullptr || condition(options);
}

std::string inDialect(std::string_view text, const lang::Options& options) {
  std::string respelt(text);
  if (options.language != lang::Language::While) return respelt;
  const lang::whilelang::Dialect& written = lang::whilelang::kDialects.front();
  const lang::whilelang::Dialect& wanted = *options.dialect;
  for (const auto& [from, to] :
       {std::pair(written.numberType, wanted.numberType), std::pair(written.divide, wanted.divide),
        std::pair(written.remainder, wanted.remainder),
        std::pair(written.terminator(), wanted.terminator())}) {
    for (size_t at = 0; (at = respelt.find(from, at)) != std::string::npos; at += to.size())
      respelt.replace(at, from.size(), to);
  }
  return respelt;
}

}  // namespace

std::optional<Definition> define(std::string_view word, const lang::Options& options) {
  std::string wanted = ' ' + std::string(word) + ' ';
  if (options.language == lang::Language::Basic)
    std::ranges::transform(wanted, wanted.begin(), syntax::toLower);
  for (const WordRow& row : rowsOf(options.language).words) {
    const std::string words = ' ' + inDialect(row.words, options) + ' ';
    if (words.find(wanted) != std::string::npos && applies(row.condition, options))
      return Definition{row.meaning, inDialect(row.example, options)};
  }
  return std::nullopt;
}

std::vector<Skeleton> skeletonsOf(const lang::Options& options) {
  const std::vector<std::string_view> keywords = lang::keywordsOf(options);
  std::vector<Skeleton> skeletons;
  for (const SkeletonRow& row : rowsOf(options.language).skeletons) {
    const std::string label = inDialect(row.label, options);
    const std::string keyword = label.substr(0, label.find(' '));
    if (std::ranges::count(keywords, keyword) > 0 && applies(row.condition, options))
      skeletons.push_back({row.section, keyword, label, inDialect(row.snippet, options)});
  }
  return skeletons;
}

}  // namespace whilec::glossary
