#include "advice/settings.h"

#include <algorithm>
#include <array>
#include <tuple>

#include "advice/layout.h"
#include "advice/messages.h"
#include "advice/repair.h"
#include "advice/revision.h"

namespace whilec::advice {
namespace {

using lang::Language;
using lang::Stage;
using lang::whilelang::Dialect;
using lang::whilelang::Extension;
using lang::whilelang::ExtensionInfo;
using lang::whilelang::Extensions;
using syntax::Syntax;

constexpr Message<1> kOtherDialect = defineMessage(
    "other-dialect",
    "another dialect of While allows this; if your course uses that one, choose '--dialect {dialect}'");
constexpr Message<1> kNeedsExtension =
    defineMessage("needs-extension",
                  "an extension of While allows this; if your course has it, choose '--with {extension}'");
constexpr Message<2> kOtherLanguage =
    defineMessage("other-language", "this looks like a program in {other}, but it is being read as {chosen}");
constexpr Message<2> kChooseLanguage = defineMessage(
    "choose-language", "choose '--lang {language}', or give the file a name that ends in {extension}");

struct LanguageName {
  std::string_view title;
  std::string_view option;
  std::string_view extension;
};
constexpr std::array<LanguageName, 3> kLanguageNames{
    {{"While", "while", ".while"}, {"BASIC-lite", "basic", ".bas"}, {"Pseudo", "pseudo", ".pseudo"}}};

// A sound statement counts 2, and a broken one that begins with one of the language's own words 1.
size_t scoreOf(const Syntax& syntax) {
  size_t score = 0;
  for (const syntax::Statement& statement : syntax.statements) {
    const bool isGuessed = statement.action == syntax::Action::Unknown ||
                           statement.action == syntax::Action::Program ||
                           (statement.action == syntax::Action::Assign && syntax.language != Language::Basic);
    const bool counts = statement.span.length > 0 &&
                        (!statement.isBroken || startsLine(syntax.source, statement.span.offset));
    score += !counts ? 0 : !statement.isBroken ? 2 : isGuessed ? 0 : 1;
  }
  return score;
}

size_t countFilledLines(const Source& source) {
  size_t count = 0;
  for (uint32_t line = 1; line <= source.lineCount(); ++line)
    count += trimmed(source.lineText(line)).empty() ? 0 : 1;
  return count;
}

// A dialect with the extensions that suit the text best.
struct Fit {
  const Dialect* dialect;
  size_t errors;
};

class DialectSearch {
 public:
  DialectSearch(const Syntax& syntax, const lang::Options& options, Stage stage)
      : syntax_(syntax),
        options_(options),
        stage_(stage == Stage::Check && syntax.errors[0].isSyntactic() ? Stage::Parse : stage) {
    for (const ExtensionInfo& info : lang::whilelang::kExtensions) {
      if (std::ranges::any_of(syntax.errors, [&](const syntax::Error& error) { return mayUse(error, info); }))
        suspects_.push_back(&info);
    }
  }

  // Another dialect must pass the whole stage. Of those, the one with the fewest errors in all wins.
  Fit run() const {
    Fit best = fit(*options_.dialect);
    const bool isDone = best.errors == 0;
    for (const Dialect& other : lang::whilelang::kDialects) {
      if (isDone || other.name == options_.dialect->name) continue;
      const Fit found = fit(other);
      if (found.errors == 0 &&
          (best.errors > 0 || count(*found.dialect, Stage::Check) < count(*best.dialect, Stage::Check)))
        best = found;
    }
    return best;
  }

  size_t count(const Dialect& dialect, Stage stage) const {
    lang::Options options = options_;
    options.dialect = &dialect;
    return lang::read(syntax_.source, options, stage).errors.size();
  }

  // Whether a word or sign of the extension stands near the error.
  static bool mayUse(const Source& source, uint32_t offset, const ExtensionInfo& info) {
    constexpr uint32_t kReach = 200;
    const uint32_t start = std::max(lineAt(source, offset).offset, offset - std::min(offset, kReach));
    const std::string_view line = restOfLine(source, start).substr(0, 2 * kReach);
    const auto isThere = [line](std::string_view token) {
      return !token.empty() && line.find(token) != std::string_view::npos;
    };
    return std::ranges::any_of(info.tokens, isThere) ||
           (info.extension == Extension::Initialiser && isThere(" =")) ||
           (info.extension == Extension::String && isThere("\""));
  }

 private:
  bool mayUse(const syntax::Error& error, const ExtensionInfo& info) const {
    const bool isDeclaration =
        error.statement && syntax_.statements[error.statement].action == syntax::Action::Declare;
    const bool hasForms = !info.forms[0].empty();
    if (!error.isSyntactic() || (options_.dialect->has(info.extension) && !hasForms)) return false;
    return info.extension == Extension::Initialiser
               ? isDeclaration
               : options_.dialect->has(info.extension) ||
                     mayUse(syntax_.source, error.diagnostic.span.offset, info);
  }

  // One statement may need several extensions, so all go on at first, and each then stays only if it helps.
  Fit fit(const Dialect& base) const {
    const Extensions& given = options_.dialect->extensions;
    Extensions chosen = given;
    for (const ExtensionInfo* info : suspects_) chosen.add(info->extension, given.form(info->extension));
    const auto errorsWith = [&](const Extensions& extensions) {
      return count(*withExtensions(base, extensions), stage_);
    };
    size_t fewest = errorsWith(chosen);
    const auto attempt = [&](const Extensions& changed, size_t margin) {
      if (const size_t errors = errorsWith(changed); errors < fewest + margin)
        std::tie(chosen, fewest) = std::pair(changed, errors);
    };
    for (const ExtensionInfo* info : suspects_) {
      for (const std::string_view form : {std::string_view(), info->forms[0], info->forms[1]}) {
        Extensions changed = chosen;
        if (fewest > 0 && changed.add(info->extension, form) && changed != chosen) attempt(changed, 0);
      }
    }
    for (const ExtensionInfo* info : suspects_) {
      Extensions changed = chosen;
      changed.remove(info->extension);
      if (!given.has(info->extension)) attempt(changed, 1);
    }
    return {withExtensions(base, chosen), fewest};
  }

  const Syntax& syntax_;
  const lang::Options& options_;
  Stage stage_;
  std::vector<const ExtensionInfo*> suspects_;
};

// The first error stands for all, and gets one mend for all if each has one.
void mergeErrors(std::vector<Diagnostic>& errors) {
  EditSet all;
  const bool isMended = std::ranges::all_of(errors, [&all](const Diagnostic& error) {
    const Note* mend = mendOf(error);
    return mend != nullptr && all.add(mend->edits);
  });
  errors.resize(1);
  std::erase_if(errors[0].notes, [](const Note& note) { return !note.edits.empty(); });
  if (isMended) errors[0].mend(all.edits(), kLikeThis);
}

}  // namespace

std::optional<Diagnostic> findOtherLanguage(const Syntax& syntax, lang::Options options) {
  const size_t lines = countFilledLines(syntax.source);
  const size_t own =
      scoreOf(syntax.statements.empty() ? lang::read(syntax.source, options, Stage::Parse) : syntax);
  for (size_t other = 0; other < kLanguageNames.size() && 2 * own < lines; ++other) {
    options.language = static_cast<Language>(other);
    if (options.language == syntax.language) continue;
    const Syntax reread = lang::read(syntax.source, options, Stage::Parse);
    // Much that is meant as Pseudo or BASIC-lite looks like While, but never has its heading.
    if (options.language == Language::While && reread.statements.begin()->isBroken) continue;
    if (options.language == Language::Basic &&
        2 * static_cast<size_t>(std::ranges::count(reread.lineNumbers, 0)) > lines)
      continue;
    if (const size_t score = scoreOf(reread); score < std::max<size_t>(lines, 2) || score <= 2 * own)
      continue;
    const LanguageName& name = kLanguageNames[other];
    const Span all = trimmed(syntax.source, {0, static_cast<uint32_t>(syntax.source.text().size())});
    return Diagnostic{
        .span = tokenAt(syntax.source, all.offset),
        .text = kOtherLanguage(name.title, kLanguageNames[static_cast<size_t>(syntax.language)].title)}
        .suggest({"lang", std::string(name.option)}, kChooseLanguage(name.option, quote(name.extension)));
  }
  return std::nullopt;
}

void suggestDialect(const Syntax& syntax, const lang::Options& options, Stage stage,
                    std::vector<Diagnostic>& errors) {
  const DialectSearch search(syntax, options, stage);
  const auto [dialect, left] = search.run();
  Extensions added = dialect->extensions;
  for (const ExtensionInfo& info : lang::whilelang::kExtensions) {
    const Extensions& given = options.dialect->extensions;
    if (given.has(info.extension) && given.form(info.extension) == added.form(info.extension))
      added.remove(info.extension);
  }
  const bool isOther = dialect->name != options.dialect->name;
  if (!isOther && added.empty()) return;

  std::ranges::stable_sort(errors, {}, [](const Diagnostic& error) { return error.span.offset; });
  if (left == 0 && errors.size() > 1 + search.count(*dialect, stage)) mergeErrors(errors);
  const auto usesOne = [&](const Diagnostic& error) {
    return std::ranges::any_of(lang::whilelang::kExtensions, [&](const ExtensionInfo& info) {
      return added.has(info.extension) && DialectSearch::mayUse(syntax.source, error.span.offset, info);
    });
  };
  const auto user = std::ranges::find_if(errors, usesOne);
  Diagnostic& first = isOther || user == errors.end() ? errors[0] : *user;
  // The text may be right as it is, and in another dialect 'not' may mean something else.
  for (Diagnostic& error : errors) {
    for (Note& note : error.notes) note.sure = left == 0 ? Sure::No : note.sure;
  }
  if (isOther) first.suggest({"dialect", std::string(dialect->name)}, kOtherDialect(dialect->name));
  if (!added.empty()) first.suggest({"with", added.list()}, kNeedsExtension(added.list()));
}

}  // namespace whilec::advice
