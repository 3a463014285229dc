// Mends an expression for a language whose operators stand between their operands. Each slip gets an edit
// of its own, so the rest keeps its layout.
#include <fmt/format.h>

#include <algorithm>

#include "advice/writing/values.h"
#include "syntax/characters.h"

namespace whilec::advice {
namespace {

bool isOrder(const LooseTerm& term) { return term.form >= Form::Less && term.form <= Form::GreaterEqual; }

bool isInSomeDialect(std::string_view sign) {
  return std::ranges::any_of(lang::whilelang::kDialects, [&](const auto& dialect) {
    return sign == dialect.divide || sign == dialect.remainder;
  });
}

class InfixMender {
 public:
  InfixMender(Mender& mender, bool isCondition)
      : mender_(mender), context_(mender.context), match_(mender.match()), isCondition_(isCondition) {}

  // `parent` is the operator that takes it as an operand, or Brackets.
  void visit(TermId id, Form parent, Use use = Use::Value) {
    const LooseTerm& term = match_[id];
    if (term.slip == Slip::MissingSubject) return;
    if (syntax::isLeaf(term.form)) return mendLeaf(mender_, id, use);
    if (isOrder(term) && isOrder(match_[term.left]) && match_.gaps == 0) return chain(term, parent);
    if (term.form == Form::Element && context_.spell(Form::Element).empty()) {
      mender_.refuse(Slip::Array, term.sign);
      return;
    }
    visit(term.left, term.form);
    if (term.right && term.slip != Slip::MissingOperator) visit(term.right, term.form);

    if (term.form == Form::Brackets) return brackets(term);
    if (match_[term.left].slip == Slip::MissingValue ||
        (term.right && match_[term.right].slip == Slip::MissingValue))
      return;
    if (term.slip == Slip::Parity || term.slip == Slip::Divisible) {
      const std::string right = term.right ? mender_.operand(term.right, Form::Remainder) : "";
      mender_.rewrite(term.slip, term.sign, term.span,
                      remainderTest(mender_, term, mender_.operand(term.left, Form::Add), right));
    } else if (term.slip == Slip::PerCent) {
      perCent(term, parent);
    } else if (term.slip == Slip::Unit) {
      mender_.mend(term.slip, term.sign, {removal(mender_.source, term.sign)}).guess();
    } else if (term.sign.length == 0) {
      product(term);
    } else if (term.form != Form::Element) {
      context_.spell(term.form).empty() ? lacking(term, parent) : respell(term);
    }
    if (syntax::isLogical(term.form)) halves(term);
  }

 private:
  void respell(const LooseTerm& term) {
    const std::string_view written = mender_.written(term.sign);
    const bool isNeither = syntax::isLogical(term.form) && meansNeither(mender_, term);
    const std::string_view own = context_.spell(isNeither ? Form::And : term.form);
    const bool isWhole = term.slip == Slip::WholeDivision && context_.spell(Type::Integer).empty();
    if (term.slip == Slip::Xor || isWhole) {
      mender_.refuse(term.slip, term.sign);
      return;
    }
    if (written == own) return;

    std::vector<Edit> edits{respelling(mender_.source, term.sign, std::string(own))};
    const LooseTerm& inner = match_[term.left];
    if (term.form == Form::Not && own == "!") edits[0].span = between(term.sign.offset, inner.span.offset);
    if (term.form == Form::Not && mender_.style.notBindsTightest && syntax::isInfix(inner.form) &&
        written != "!") {
      const std::string opening = mender_.negation("");
      edits = {{between(term.sign.offset, inner.span.offset), opening.substr(0, opening.size() - 1)},
               {inner.span.after(), ")"}};
    }
    // In C, '&&' comes before '||'.
    const bool regroups =
        term.form == Form::Or && match_[term.right].form == Form::And && !mender_.style.andBindsTighter;
    mender_.mend(slipOfSign(term, written, own), term.sign, std::move(edits), {{"own", quote(own)}})
        .guess(term.isGuess || regroups || isNeither || (written == "=" && !isCondition_))
        .silence(isNeither);
  }

  Slip slipOfSign(const LooseTerm& term, std::string_view written, std::string_view own) const {
    if (syntax::equalsIgnoringCase(written, own)) return Slip::KeywordCase;
    if (term.form == Form::Not) return Slip::ForeignNot;
    if (written == mender_.style.assign && term.slip == Slip::None) return Slip::EqualsInCondition;
    if (isInSomeDialect(written) && mender_.style.hasFrame) return Slip::DialectSign;
    const bool hasOwnSlip = term.slip == Slip::LetterForTimes || term.slip == Slip::AssignInCondition ||
                            term.slip == Slip::CommaAsLink;
    return hasOwnSlip ? term.slip : Slip::ForeignSign;
  }

  // An operator for which the language has no sign.
  void lacking(const LooseTerm& term, Form parent) {
    if (syntax::isComparison(term.form)) return opposite(term, parent);
    if (term.form == Form::Negate || term.form == Form::Plus) {
      mender_.refuse(term.form == Form::Negate ? Slip::Negative : Slip::MissingValue, term.sign);
      return;
    }
    const bool isPower = term.form == Form::Power;
    const std::optional<std::string> product =
        isPower ? powerAsProduct(mender_, term, mender_.operand(term.left, Form::Multiply)) : std::nullopt;
    if (!product) {
      mender_.refuse(isPower ? Slip::Power : Slip::NoSuchOperator, term.sign);
      return;
    }
    mender_.rewrite(Slip::Power, term.sign, term.span,
                    syntax::isDivision(parent) || parent == Form::Power ? '(' + *product + ')' : *product);
  }

  // "a <= b" is "not a > b".
  void opposite(const LooseTerm& term, Form parent) {
    const bool isTight = mender_.style.notBindsTightest;
    const bool isNested = syntax::isComparison(parent) && !isTight;
    const std::string opening =
        fmt::format("{}{} {}", isNested ? "(" : "", context_.spell(Form::Not), isTight ? "(" : "");
    const std::string_view written = mender_.written(term.sign);
    const Fillings arguments{{"negated", quote(mender_.comparison(term.form, "a", "b"))},
                             {"comparison", quote(fmt::format("a {} b", written))}};
    const bool lacksSubject = match_[term.left].slip == Slip::MissingSubject;
    if (lacksSubject) {
      mender_.remark(Slip::ForeignComparison, term.sign, arguments);
      return;
    }
    mender_.mend(Slip::ForeignComparison, term.sign,
                 {respelling(mender_.source, term.span.before(), opening),
                  respelling(mender_.source, term.sign, std::string(context_.spell(oppositeOf(term.form)))),
                  {term.span.after(), isTight || isNested ? ")" : ""}},
                 arguments);
  }

  void chain(const LooseTerm& second, Form parent) {
    const LooseTerm& first = match_[second.left];
    for (const TermId side : {first.left, first.right, second.right}) visit(side, second.form);
    const std::string middle = mender_.mended(first.right);
    const std::string left = mender_.comparison(first.form, mender_.mended(first.left), middle);
    const std::string both = mender_.operation(
        Form::And, left, mender_.comparison(second.form, middle, mender_.mended(second.right)));
    mender_
        .rewrite(Slip::Chain, second.span, second.span,
                 parent == Form::Brackets || parent == Form::And ? both : '(' + both + ')',
                 {{"link", quote(context_.spell(Form::And))}})
        .guess(match_[first.right].form == Form::Number);  // "a > 1 < 5" is about a
  }

  void halves(const LooseTerm& link) {
    for (const TermId side : {link.left, link.right}) {
      const LooseTerm& term = match_[side];
      const bool lacksSubject =
          syntax::isComparison(term.form) && match_[term.left].slip == Slip::MissingSubject;
      const Slip slip = lacksSubject ? Slip::MissingSubject : Slip::HalfComparison;
      const Span place = lacksSubject ? term.sign : term.span;
      const Fillings arguments{{"link", context_.quoted(link.sign)}};
      const std::optional<HalfComparison> half = findHalfComparison(mender_, link, side);
      if (!half && lacksSubject) mender_.refuse(slip, place, arguments);
      if (!half) continue;
      for (FoundSlip& finding : mender_.phrase.findings) finding.join();
      const std::string subject(mender_.written(match_[half->subject].span));
      const std::string other = mender_.mended(lacksSubject ? term.right : side);
      const bool isRight = side == link.right;
      const std::string whole =
          mender_.comparison(half->relation, isRight ? subject : other, isRight ? other : subject);
      mender_.rewrite(slip, place, trimmed(mender_.source, term.span), whole, arguments)
          .guess(!isRight || (!lacksSubject && half->relation != Form::Equal));
    }
  }

  void product(const LooseTerm& term) {
    const Span next = tokenAt(mender_.source, match_[term.right].span.offset);
    if (term.slip != Slip::MissingTimes) {
      mender_.refuse(Slip::MissingOperator, next);
      return;
    }
    mender_
        .mend(term.slip, next, {smallestEdit(mender_.source, between(term.sign.offset, next.offset), " * ")})
        .guess(term.isGuess);
  }

  void perCent(const LooseTerm& term, Form parent) {
    const std::string number = mender_.mended(term.left);
    const std::string share =
        term.right ? mender_.operation(Form::Multiply, number, mender_.mended(term.right)) : number;
    // With whole numbers only, a lone share would be 0.
    const bool isCount = !mender_.style.hasFractions && !term.right && parent != Form::Multiply;
    mender_
        .rewrite(term.slip, term.sign, term.span,
                 isCount ? number : mender_.operation(Form::Divide, share, "100"))
        .guess();
  }

  void brackets(const LooseTerm& term) {
    const Span last{term.span.end() - 1, 1};
    if (term.slip == Slip::SquareBrackets) {
      mender_.mend(term.slip, mender_.written(term.sign) == "(" ? last : term.sign,
                   {{term.sign, "("}, {last, ")"}});
    } else if (term.slip == Slip::UnopenedBracket) {
      mender_.mend(term.slip, term.sign, {{term.sign, ""}}).guess();
    } else if (term.slip == Slip::UnclosedBracket) {
      const Span place = mender_.style.isLineBased ? term.sign : term.span.after();
      mender_.mend(term.slip, place, {{term.span.after(), ")"}}).guess();
    }
  }

  Mender& mender_;
  const Situation& context_;
  const Match& match_;
  bool isCondition_;
};

}  // namespace

void mendInfix(Mender& mender, TermId root, Use use) {
  InfixMender(mender, use >= Use::Condition).visit(root, Form::Brackets, use);
  if (use != Use::NegatedCondition) return;
  const Span span = mender.match()[root].span;
  mender.restate(span, mender.negation(mender.mended(span)));
}

}  // namespace whilec::advice
