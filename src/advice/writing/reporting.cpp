// Turns findings into errors: one for each slip, or for each line where a line is a statement.
#include <algorithm>
#include <map>
#include <tuple>

#include "advice/messages.h"
#include "advice/writing/statements.h"
#include "support/mends.h"

namespace whilec::advice {
namespace {

constexpr size_t kMostRemarks = 3;

struct Member {
  const Phrase* phrase;
  const FoundSlip* finding;
};

bool isEmpty(const Text& text) { return text.name().empty(); }

// Whether the edit writes one token, or else stands for a whole statement or expression.
bool isWhole(const Edit& edit, const Phrase& phrase) {
  const std::string_view text = trimmed(edit.replacement);
  if (text.find(' ') == std::string_view::npos || (text.starts_with('"') && text.ends_with('"'))) return true;
  const auto isReplaced = [&](const LooseTerm& term) {
    return !syntax::isLeaf(term.form) && contains(term.span, edit.span) && contains(edit.span, term.span);
  };
  return contains(edit.span, phrase.core) ||
         (phrase.match && std::ranges::any_of(phrase.match->terms, isReplaced));
}

Text describeEdits(const Source& source, const std::vector<Edit>& edits, const Phrase& phrase) {
  constexpr size_t kLongestQuoted = 30;
  const Edit& edit = edits[0];
  const std::string_view text = trimmed(edit.replacement);
  if (edits.size() == 1 && edit.replacement.empty()) return kRemoveIt;
  if (edits.size() > 1 || text.empty() || text.size() > kLongestQuoted ||
      text.find('\n') != std::string_view::npos || !isWhole(edit, phrase) ||
      (edit.replacement.find('\n') != std::string::npos && edit.span.length > 0))
    return kLikeThis;
  return trimmed(edit.span.in(source)).empty() ? kAddHere(quote(text)) : kWriteInstead(quote(text));
}

class ErrorWriter {
 public:
  explicit ErrorWriter(const Passage& passage) : context_(passage.context), source_(context_.source) {
    for (const syntax::Error& error : context_.syntax.errors) {
      if (error.isSyntactic() && error.statement)
        plain_.emplace(context_.syntax.statements[error.statement].span.offset, &error);
    }
  }

  // The members are in the order in which they were found.
  SlipReport report(std::vector<Member> members) const {
    SlipReport report;
    std::vector<Edit> edits;
    bool isMended = true;
    bool isGuess = false;
    for (const auto& [phrase, finding] : members) {
      edits.insert(edits.end(), finding->edits.begin(), finding->edits.end());
      isMended = isMended && finding->isMended;
      isGuess = isGuess || finding->isGuess;
      if (finding->excuses) report.excuses = finding->excuses;
      if (finding->company != FoundSlip::Company::Alone)
        report.scopes.push_back(context_.style.isLineBased
                                    ? lineAt(source_, phrase->span.offset).through(phrase->span)
                                    : phrase->span);
    }
    sortEdits(edits);
    const auto isSame = [](const Edit& left, const Edit& right) {
      return left.replacement.ends_with("print \"\"\n") && left.replacement == right.replacement;
    };
    edits.erase(std::unique(edits.begin(), edits.end(), isSame), edits.end());

    std::erase_if(members, [](const Member& member) { return member.finding->isSilent; });
    std::ranges::stable_sort(members, {}, [&](const Member& member) {
      return std::tuple(isEmpty(member.finding->diagnostic.text),
                        source_.lineOf(member.finding->diagnostic.span.offset), member.finding->slip,
                        member.finding->diagnostic.span.offset);
    });
    report.isShown = !members.empty() && setHeadline(report.diagnostic, members[0]);
    if (!report.isShown) return report;
    addRemarks(report.diagnostic, members);

    const Text& advice = members[0].finding->advice;
    const bool isOneSlip = std::ranges::all_of(
        members, [&](const Member& member) { return member.finding->slip == members[0].finding->slip; });
    if (isMended && !edits.empty() && !overlap(edits)) {
      const Text text =
          isOneSlip && !isEmpty(advice) ? advice : describeEdits(source_, edits, *members[0].phrase);
      report.diagnostic.mend(std::move(edits), text, isGuess ? Sure::No : Sure::Yes);
    } else if (!isEmpty(advice) && !members[0].finding->isMended) {
      report.diagnostic.note({}, advice);
    }
    return report;
  }

 private:
  // Where the language has no words of its own for a slip, the parser's stand.
  bool setHeadline(Diagnostic& diagnostic, const Member& first) const {
    diagnostic = first.finding->diagnostic;
    if (!isEmpty(diagnostic.text)) return true;
    const Phrase& phrase = *first.phrase;
    auto plain = plain_.lower_bound(phrase.span.offset);
    while (plain != plain_.end() && plain->first < phrase.span.end() &&
           plain->second->cause == syntax::Error::Cause::Unmatched && std::next(plain) != plain_.end() &&
           std::next(plain)->first < phrase.span.end())
      ++plain;
    if (plain == plain_.end() || plain->first >= phrase.span.end()) {
      if (plain == plain_.begin() || !contains(phrase.span, std::prev(plain)->second->diagnostic.span))
        return false;
      --plain;
    }
    diagnostic = plain->second->diagnostic;
    // If While's parser misses a 'then' that stands further on, it is the condition that broke off.
    const LanguageStyle& style = context_.style;
    if (style.hasFrame && phrase.match && phrase.match->has(Part::Then) &&
        diagnostic.text.name() == style.sayingFor(Slip::MissingThen).error.name)
      diagnostic = {.span = diagnostic.span,
                    .text = context_.say(style.sayingFor(Slip::MissingOperator).error, diagnostic.span)};
    const bool isUnexpected = plain->second->cause == syntax::Error::Cause::Unexpected;
    const bool hasOperator = phrase.core.in(source_).find_first_of("+*/%") != std::string_view::npos;
    const Slip hint = diagnostic.span.offset == phrase.core.offset ? Slip::NotAStatement
                      : hasOperator                                ? Slip::WrongOperands
                                                                   : Slip::None;
    const Text advice = context_.say(style.sayingFor(hint).advice, diagnostic.span);
    if (isUnexpected && !isEmpty(advice) && !first.finding->isMended) diagnostic.note({}, advice);
    return true;
  }

  void addRemarks(Diagnostic& diagnostic, const std::vector<Member>& members) const {
    std::vector<Slip> said{members[0].finding->slip};
    for (const auto& [phrase, finding] : members) {
      if (isEmpty(finding->diagnostic.text) || std::ranges::count(said, finding->slip) > 0 ||
          said.size() > kMostRemarks)
        continue;
      said.push_back(finding->slip);
      const Span place = finding->diagnostic.span;
      diagnostic.note(source_.lineOf(place.offset) == source_.lineOf(diagnostic.span.offset) ? Span() : place,
                      finding->diagnostic.text);
    }
  }

  const Situation& context_;
  const Source& source_;
  std::multimap<uint32_t, const syntax::Error*> plain_;  // by where their statements begin
};

}  // namespace

std::vector<SlipReport> reportFindings(const Passage& passage) {
  enum Bond : uint8_t { ByLeader, BySlip, None };
  using Key = std::pair<Bond, uint32_t>;
  // A slip that counts once draws in those that are joined to it.
  std::map<uint32_t, Slip> onceByLeader;
  for (const Phrase& phrase : passage.phrases) {
    for (const FoundSlip& finding : phrase.findings) {
      if (countsOnce(finding.slip) && finding.company == FoundSlip::Company::Joined)
        onceByLeader.emplace(phrase.leader, finding.slip);
    }
  }
  std::map<Key, std::vector<Member>> groups;
  for (const Phrase& phrase : passage.phrases) {
    for (const FoundSlip& finding : phrase.findings) {
      const bool isJoined =
          finding.company == FoundSlip::Company::Joined ||
          (finding.company == FoundSlip::Company::Default && passage.context.style.isLineBased);
      const auto once = isJoined ? onceByLeader.find(phrase.leader) : onceByLeader.end();
      const Slip slip = once != onceByLeader.end() ? once->second : finding.slip;
      groups[countsOnce(slip) ? Key(BySlip, static_cast<uint32_t>(slip))
             : isJoined       ? Key(ByLeader, phrase.leader)
                              : Key(None, finding.order)]
          .push_back({&phrase, &finding});
    }
  }

  const auto orderOf = [](const Member& member) { return member.finding->order; };
  std::vector<std::vector<Member>> ordered;
  for (auto& [key, members] : groups) {
    std::ranges::sort(members, {}, orderOf);
    ordered.push_back(std::move(members));
  }
  std::ranges::sort(ordered, {}, [&](const std::vector<Member>& members) {
    return orderOf(countsOnce(members[0].finding->slip) ? members[0] : members.back());
  });
  const ErrorWriter writer(passage);
  std::vector<SlipReport> reports;
  for (std::vector<Member>& members : ordered) reports.push_back(writer.report(std::move(members)));
  return reports;
}

}  // namespace whilec::advice
