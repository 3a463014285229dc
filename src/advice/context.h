// What every part of the engine knows of the faulty program and its language.
#pragma once

#include <initializer_list>
#include <string>
#include <string_view>
#include <unordered_map>
#include <unordered_set>
#include <vector>

#include "advice/layout.h"
#include "advice/style.h"

namespace whilec::advice {

using syntax::Action;
using syntax::Form;
using syntax::Syntax;
using syntax::Type;

// The value of a placeholder.
struct Filling {
  Filling(std::string_view name, Text value) : placeholder(name), text(std::move(value)) {}
  Filling(std::string_view name, std::string value) : Filling(name, Text::verbatim(std::move(value))) {}

  std::string_view placeholder;
  Text text;
};
using Fillings = std::initializer_list<Filling>;

class Situation {
 public:
  Situation(const Syntax& faulty, const lang::Options& chosen);

  const Syntax& syntax;
  const Source& source;
  const lang::Options& options;
  const LanguageStyle style;

  // The parser records only so many errors, and the text past the last of them is left alone.
  uint32_t horizon() const { return horizon_; }
  bool seesAll() const { return horizon_ == source.text().size(); }

  bool isSameWord(std::string_view written, std::string_view own) const;
  bool isKeyword(std::string_view word) const;
  const std::vector<std::string_view>& keywords() const { return keywords_; }
  // The keyword that a word may be a misspelling of. Empty if there is none.
  std::string_view keywordNear(std::string_view word) const;

  // Variables are known without their scopes: from sound declarations, and from broken ones once read.
  bool isVariable(std::string_view name) const { return variables_.contains(name); }
  Type typeOf(std::string_view name) const;
  void declare(std::string_view name, Type type) { variables_.emplace(name, type); }

  // Empty for what the language lacks.
  std::string_view spell(Form form) const { return syntax.spellings.of(form); }
  std::string_view spell(Type type) const;

  // A placeholder that is not given stands for what its name says: {previous} and {before} for the token
  // before `place`, {found} for that there, {number} for the type of numbers, and {example} for a
  // declaration. Any other is the text of `place`.
  Text say(Wording wording, Span place, Fillings given = {}) const;
  std::string quoted(Span span) const { return quote(span.in(source)); }

  uint32_t nextOrder() { return findings_++; }

 private:
  Text found(Span place) const;

  uint32_t horizon_;
  std::vector<std::string_view> keywords_;
  std::unordered_map<std::string_view, Type> variables_;
  std::unordered_set<std::string_view> undeclared_;  // but used as variables in sound statements of While
  uint32_t findings_ = 0;
};

}  // namespace whilec::advice
