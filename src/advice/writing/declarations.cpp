// Declarations: a type and one name, with no value, and in While only before 'begin'.
#include <fmt/format.h>

#include "advice/writing/statements.h"
#include "advice/writing/values.h"

namespace whilec::advice {
namespace {

using Cause = syntax::Error::Cause;

// That which a value plainly has.
Type typeOfValue(const Mender& mender, TermId value) {
  if (!value) return Type::Integer;
  const LooseTerm& term = mender.match()[value];
  if (term.form == Form::Text) return Type::String;
  if (term.form == Form::Truth || levelOf(term.form) <= levelOf(Form::Less)) return Type::Boolean;
  return mender.written(term.span).find_first_of(".,") == std::string_view::npos ? Type::Integer : Type::Real;
}

// The language's own name for a type. Empty if it has nothing like it.
std::string_view ownTypeName(const Situation& context, Type type) {
  return context.spell(type == Type::Boolean && context.spell(type).empty() ? Type::Integer : type);
}

std::string_view mendType(Mender& mender, Span word) {
  const Type type = typeNamed(mender.context, word);
  const std::string_view own = ownTypeName(mender.context, type);
  if (own.empty()) {
    mender.refuse(Slip::UnknownType, word).join();
  } else {
    mender.keyword(word, own, mender.context.spell(type).empty() ? Slip::NoBoolean : Slip::ForeignType);
  }
  return own;
}

struct Declarations {
  std::vector<std::string> declared;
  std::vector<std::string> assigned;
};

// Remarks on each way in which the phrase departs from the language's form.
Declarations unfoldDeclaration(Mender& mender) {
  const Match& match = mender.match();
  const Situation& context = mender.context;
  const Slip slip = match.habit->slip;
  const Span first = match[match.items[0].term].span;
  std::string_view type = match.has(Part::Type) ? mendType(mender, match[Part::Type]) : "";
  if (slip == Slip::UnknownType) {
    mender.refuse(slip, match[Part::Key]);
  } else if (slip != Slip::None) {
    mender
        .remark(slip, slip == Slip::Introducer ? match[Part::Key]
                      : mender.style.hasFrame && match.has(Part::Sign) && slip == Slip::TypeAfterName
                          ? match[Part::Sign]
                          : first)
        .guess(type.empty());
  } else if (match.has(Part::Key)) {
    mender.remark(Slip::Introducer, match[Part::Key]);
  } else if (const Span mark = trimmed(mender.source, between(match[Part::Type].end(), first.offset));
             mark.length > 0 && mender.written(mark) != "array") {
    mender.remark(Slip::DeclarationPunctuation, mark);
  }

  Declarations unfolded;
  for (const Match::Item& item : match.items) {
    const LooseTerm& name = match[item.term];
    const TermId value = item.value ? item.value : match.value();
    if (exists(item.type)) type = mendType(mender, item.type);
    mendLeaf(mender, item.term, Use::Value);
    const std::string_view own = type.empty() ? ownTypeName(context, typeOfValue(mender, value)) : type;
    unfolded.declared.push_back(fmt::format("{} {}", own, mender.written(name.span)));
    if (!value) continue;
    mendValue(mender, value, Use::Assigned);
    mender.remark(Slip::InitialValue, tokenBefore(mender.source, match[value].span.offset));
    unfolded.assigned.push_back(mender.assignment(mender.written(name.span), mender.mended(value)));
  }
  if (match.items.size() > 1 && slip != Slip::TypeAfterName) {
    const Span second = match[match.items[1].term].span;
    const Span mark = tokenAt(
        mender.source,
        trimmed(mender.source,
                between(match[match.items[0].value ? match.items[0].value : match.items[0].term].span.end(),
                        second.end()))
            .offset);
    mender.remark(Slip::DeclarationList, mark).guess(match.gaps > 0);
  }
  return unfolded;
}

}  // namespace

void mendDeclaration(const Passage& passage, size_t position) {
  Mender mender = passage[position];
  const Match& match = mender.match();
  const LanguageStyle& style = mender.style;
  const Span word = tokenAt(mender.source, match.span.offset);
  if (style.numbersLines) {
    mender.refuse(Slip::Introducer, word);
    return;
  }
  if (match.items.empty()) {
    if (!match.has(Habit::kUnread)) return void(mender.remove(Slip::Introducer, word));
    // One sign may stand where the name should.
    const bool lacksName = style.hasFrame && match[Part::Rest].length == 1;
    mender
        .refuse(lacksName ? Slip::DeclarationPunctuation : Slip::Unexplained,
                lacksName ? match[Part::Rest] : match.span)
        .excuses = Cause::Undeclared;
    return;
  }

  const LooseTerm& first = match[match.items[0].term];
  if (isExtended(mender.context.options, first.slip) &&
      mender.written(tokenBefore(mender.source, first.span.offset)) != "array")
    mender.mend(Slip::OwnArray, first.sign, {{first.span.before(), "array "}});
  // How an extension is written is for the parser to say.
  const auto& dialect = *mender.context.options.dialect;
  const bool hasOwnValue =
      dialect.has(lang::whilelang::Extension::Initialiser) && match.items[0].value && match.items.size() == 1;
  const bool isOwnKind =
      dialect.extensions.adds(mender.written(word)) || isExtended(mender.context.options, first.slip);
  if (style.hasFrame && position < passage.frame.body &&
      (isOwnKind || (hasOwnValue && mender.context.isKeyword(mender.written(word)))))
    return;

  Declarations unfolded = unfoldDeclaration(mender);
  const bool isLate = style.hasFrame && position > passage.frame.body;
  if (isLate) {
    for (FoundSlip& finding : mender.phrase.findings) finding.silence(finding.isMended);
    FoundSlip& late = unfolded.assigned.empty() ? mender.remove(Slip::LateDeclaration, word)
                                                : mender.rewrite(Slip::LateDeclaration, word, match.span,
                                                                 mender.sequence(unfolded.assigned));
    late.edits.push_back(passage.declaring(mender.sequence(unfolded.declared)));
    return;
  }
  if (mender.phrase.findings.empty()) return;
  if (!style.hasFrame)
    unfolded.declared.insert(unfolded.declared.end(), unfolded.assigned.begin(), unfolded.assigned.end());
  FoundSlip& whole = mender.restate(match.span, mender.sequence(unfolded.declared));
  if (style.hasFrame && !unfolded.assigned.empty())
    whole.edits.push_back(passage.initialising(mender.sequence(unfolded.assigned)));
}

}  // namespace whilec::advice
