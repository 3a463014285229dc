// Mends an expression for a language whose operators stand first, and which has no brackets and no 'not'.
// Here one slip may move every operator, so the whole expression is written anew.
#include <fmt/format.h>

#include <algorithm>

#include "advice/writing/values.h"
#include "syntax/characters.h"

namespace whilec::advice {
namespace {

class PrefixWriter {
 public:
  explicit PrefixWriter(Mender& mender) : mender_(mender), context_(mender.context), match_(mender.match()) {}

  std::string value(TermId id) {
    const LooseTerm& term = match_[id];
    if (syntax::isLeaf(term.form)) return leaf(id);
    if (term.form == Form::Brackets) {
      // Words in brackets are more likely a remark than a value.
      if (match_[term.left].slip == Slip::MissingOperator) return refuse(Slip::ValueBrackets, term.sign);
      noteBrackets(term, Slip::ValueBrackets);
      return value(term.left);
    }
    if (levelOf(term.form) <= levelOf(Form::Less)) return refuse(Slip::ComparisonAsValue, term.sign);
    if (term.form == Form::Element &&
        context_.typeOf(mender_.written(match_[term.left].span)) != Type::String)
      return refuse(Slip::Array, term.sign);
    const std::string left = value(term.left);
    const std::string right = term.right ? value(term.right) : "";
    if (term.slip == Slip::PerCent || term.slip == Slip::Unit) {
      mender_.remark(term.slip, term.sign).guess();
      const std::string share = term.right ? mender_.operation(Form::Multiply, left, right) : left;
      return term.slip == Slip::Unit ? left : mender_.operation(Form::Divide, share, "100.0");
    }
    switch (term.form) {
      case Form::Element:
        mender_.remark(Slip::CharacterAt, term.sign);
        return mender_.operation(Form::Multiply, left, right);
      case Form::Negate:
        mender_.remark(Slip::Negative, term.sign);
        return mender_.operation(Form::Subtract, "0", left);
      case Form::Plus: mender_.remark(Slip::Infix, term.sign).guess(); return left;
      case Form::Power: return power(term, left);
      default: return operation(term, left, right);
    }
  }

  std::string condition(TermId id, bool isNegated) {
    const LooseTerm& term = match_[id];
    const auto relation = [isNegated](Form form) { return isNegated ? oppositeOf(form) : form; };
    if (term.form == Form::Brackets) {
      noteBrackets(term, Slip::ConditionBrackets);
      return condition(term.left, isNegated);
    }
    if (term.form == Form::Not) {
      mender_.remark(Slip::NoNot, term.sign);
      return condition(term.left, !isNegated);
    }
    if (syntax::isLogical(term.form)) return link(term, isNegated);
    if (syntax::isComparison(term.form)) return comparison(term, isNegated);
    if (term.form == Form::Truth) {
      mender_.remark(Slip::ConstantCondition, term.span);
      return mender_.comparison(relation(Form::Equal), "1", value(id));
    }
    // The comparison may just be missing.
    mender_.remark(syntax::isLeaf(term.form) ? Slip::BareCondition : Slip::Unexplained, term.span)
        .guess(term.form != Form::Name);
    return mender_.comparison(relation(Form::NotEqual), value(id), "0");
  }

 private:
  // A subject may be written twice, but its slips count once.
  std::string leaf(TermId id) {
    if (!isChecked_[id]) mendLeaf(mender_, id, Use::Value);
    isChecked_[id] = true;
    return mender_.mended(id);
  }

  std::string refuse(Slip slip, Span place, Fillings arguments = {}) {
    mender_.refuse(slip, place, arguments);
    return {};
  }

  void noteBrackets(const LooseTerm& term, Slip slip) {
    mender_.remark(slip, term.sign)
        .guess(term.slip == Slip::UnclosedBracket || term.slip == Slip::UnopenedBracket);
  }

  std::string power(const LooseTerm& term, const std::string& base) {
    const std::optional<std::string> product = powerAsProduct(mender_, term, base);
    if (!product) return refuse(Slip::Power, term.sign);
    mender_.remark(Slip::Power, term.sign);
    return *product;
  }

  std::string operation(const LooseTerm& term, const std::string& left, const std::string& right) {
    const Span next = match_[term.right].span;
    const LooseTerm& first = match_[term.left];
    if (term.slip == Slip::MissingOperator) return refuse(term.slip, next);
    if (term.slip == Slip::MissingTimes && right.empty()) return {};
    if (context_.spell(term.form).empty()) return refuse(Slip::NoSuchOperator, term.sign);
    if (term.slip == Slip::GluedMinus) {
      mender_.remark(term.slip, first.span).guess();
      return mender_.operation(Form::Subtract, left.substr(1), right);
    }
    if (term.form == Form::Multiply && first.form == Form::Text && !term.isPrefix)
      return refuse(Slip::Repetition, term.sign);
    if (term.slip == Slip::ManyOperands) {
      mender_.remark(term.slip, first.sign, {{"operator", quote(context_.spell(term.form))}}).guess();
    } else if (term.slip == Slip::MissingTimes || term.slip == Slip::OperandComma) {
      mender_.remark(term.slip, term.sign.length > 0 ? term.sign : tokenAt(mender_.source, next.offset))
          .guess(term.isGuess);
    } else if (!respell(term) && !term.isPrefix) {
      // Beside a prefix operator, an operand of one of the two may be missing instead.
      mender_.remark(Slip::Infix, term.sign).guess(first.isPrefix || match_[term.right].isPrefix);
    }
    return mender_.operation(term.form, left, right);
  }

  // Whether its sign is not the language's own.
  bool respell(const LooseTerm& term) {
    const std::string_view own = context_.spell(term.form);
    const std::string_view written = mender_.written(term.sign);
    if (written == own) return false;
    const bool isArithmeticWord = levelOf(term.form) > levelOf(Form::Less) && syntax::isLetter(written[0]) &&
                                  term.slip != Slip::LetterForTimes;
    const bool hasOwnSlip =
        term.slip == Slip::NoNot || term.slip == Slip::AssignInCondition || term.slip == Slip::CommaAsLink;
    const Slip slip = hasOwnSlip                                 ? term.slip
                      : isArithmeticWord                         ? Slip::WordOperator
                      : syntax::equalsIgnoringCase(written, own) ? Slip::KeywordCase
                                                                 : Slip::ForeignSign;
    mender_
        .remark(slip, term.slip == Slip::NoNot ? tokenAt(mender_.source, term.sign.offset) : term.sign,
                {{"own", quote(own)}})
        .guess(term.slip == Slip::CommaAsLink || term.slip == Slip::AssignInCondition);
    return true;
  }

  std::string comparison(LooseTerm term, bool isNegated) {
    const LooseTerm& first = match_[term.left];
    if (first.slip == Slip::MissingSubject)
      return refuse(Slip::MissingSubject, term.sign,
                    {{"link", context_.quoted(tokenBefore(mender_.source, term.sign.offset))}});
    const bool isChain = syntax::isComparison(first.form) && first.right;
    const std::string before = isChain ? comparison(first, isNegated) : "";
    const std::string left = value(isChain ? first.right : term.left);
    const std::string right = term.right ? value(term.right) : "";
    const bool isTest = term.slip == Slip::Parity || term.slip == Slip::Divisible;
    if (isTest) {
      mender_.remark(term.slip, term.sign);
    } else if (!respell(term) && term.isPrefix) {
      mender_.remark(Slip::PrefixComparison, term.sign);
    }
    if (isNegated) term.form = oppositeOf(term.form);
    if (isTest) return remainderTest(mender_, term, left, right);
    if (!isChain) return mender_.comparison(term.form, left, right);
    mender_.remark(Slip::Chain, term.sign, {{"link", std::string(context_.spell(Form::And))}})
        .guess(match_[first.right].form == Form::Number);  // "a > 1 < 5" is about a
    return fmt::format("{} {} {}", before, context_.spell(isNegated ? Form::Or : Form::And),
                       mender_.comparison(term.form, left, right));
  }

  std::string link(const LooseTerm& term, bool isNegated) {
    // In "a = 1, 2" the comma hardly means 'and'.
    if (term.slip == Slip::Xor || (term.slip == Slip::CommaAsLink && syntax::isLeaf(match_[term.right].form)))
      return refuse(term.slip, term.sign, {{"own", quote(context_.spell(Form::And))}});
    if (term.isPrefix) mender_.remark(Slip::PrefixComparison, term.sign);
    const bool isForeign = respell(term);
    TermId group = term.right;
    while (match_[group].form == Form::Brackets || match_[group].form == Form::Not)
      group = match_[group].left;
    const LooseTerm& inner = match_[group];
    // The links group from the left, so a different one on the right loses its place.
    if (syntax::isLogical(inner.form) && (inner.form != term.form || match_[term.right].form == Form::Not)) {
      if (group != term.right) return refuse(Slip::Grouping, match_[term.right].sign);
      if (isForeign) mender_.phrase.findings.back().guess();
    }
    const std::string left = side(term, term.left, isNegated);
    const std::string right = side(term, term.right, isNegated);
    const bool isAnd = (term.form == Form::And || meansNeither(mender_, term)) != isNegated;
    return fmt::format("{} {} {}", left, context_.spell(isAnd ? Form::And : Form::Or), right);
  }

  std::string side(const LooseTerm& link, TermId id, bool isNegated) {
    const std::optional<HalfComparison> half = findHalfComparison(mender_, link, id);
    if (!half) return condition(id, isNegated);
    const LooseTerm& term = match_[id];
    const bool isRight = id == link.right;
    const bool lacksSubject = syntax::isComparison(term.form);
    mender_
        .remark(Slip::HalfComparison, trimmed(mender_.source, term.span),
                {{"link", std::string(context_.spell(link.form))}})
        .guess(!isRight || (!lacksSubject && (half->relation != Form::Equal || term.form == Form::Name)));
    const std::string subject = value(half->subject);
    const std::string other = value(lacksSubject ? term.right : id);
    return mender_.comparison(isNegated ? oppositeOf(half->relation) : half->relation,
                              isRight ? subject : other, isRight ? other : subject);
  }

  Mender& mender_;
  const Situation& context_;
  const Match& match_;
  Table<TermId, bool> isChecked_{match_.terms.size()};
};

}  // namespace

void mendPrefix(Mender& mender, TermId root, Use use) {
  const size_t before = mender.phrase.findings.size();
  PrefixWriter writer(mender);
  const std::string text =
      use >= Use::Condition ? writer.condition(root, use == Use::NegatedCondition) : writer.value(root);
  const Span span = mender.match()[root].span;
  if (mender.phrase.findings.size() == before && use != Use::NegatedCondition) return;
  // Operators that have moved are clearest with all their operands.
  const bool hasMoved = std::ranges::count(mender.phrase.findings, Slip::Infix, &FoundSlip::slip) > 0;
  FoundSlip& whole = mender.restate(span, text);
  if (hasMoved) whole.edits = {{span, text}};
}

}  // namespace whilec::advice
