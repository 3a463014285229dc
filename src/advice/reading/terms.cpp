#include "advice/reading/terms.h"

#include <algorithm>
#include <utility>

#include "syntax/characters.h"

namespace whilec::advice {
namespace {

using Kind = Word::Kind;

constexpr int kComparisonLevel = 4;
constexpr int kProductLevel = 7;
// A longer expression gets the parser's own error. This also bounds the backtracking and the recursion.
constexpr int kMostOperands = 300;

// A table of operators, ready for matching.
class Operators {
 public:
  struct Found {
    const OperatorRow* row = nullptr;
    size_t length = 0;
  };

  explicit Operators(std::span<const OperatorRow> rows) : rows_(rows) {
    for (const OperatorRow& row : rows) words_.emplace_back(row.words);
  }

  Found longestAt(const WordCursor& cursor) const {
    Found best;
    for (size_t index = 0; index < rows_.size(); ++index) {
      const size_t length = cursor.lengthOf(words_[index]);
      if (length > best.length) best = {&rows_[index], length};
    }
    return best;
  }

 private:
  std::span<const OperatorRow> rows_;
  std::vector<Synonyms> words_;
};

const Operators& infixes() {
  static const Operators kTable(infixOperators());
  return kTable;
}

size_t lengthOfLineEnd(const WordCursor& cursor) {
  static const Synonyms kLineEnds("\\n, endl, std::endl");
  return cursor.atVariable() ? 0 : cursor.lengthOf(kLineEnds);
}

constexpr std::string_view kOpeningBrackets = "([{";
constexpr std::string_view kClosingBrackets = ")]}";

// Whether a leaf or a bracket stands here, on the same line, that begins no statement.
bool atPlainOperand(const WordCursor& cursor) {
  if (cursor.atLineEnd()) return false;
  if (cursor.at(Kind::Name))
    return !cursor.atNextStatement() && (cursor.atVariable() || infixes().longestAt(cursor).length == 0);
  return cursor.at(Kind::Number) || cursor.at(Kind::Text) || (cursor.at("(") && !cursor.word(1).startsLine);
}

class TermReader {
 public:
  TermReader(WordCursor& cursor, LooseTerms& terms, TermSetting surroundings, int& gaps)
      : cursor_(cursor),
        style_(cursor.context.style),
        terms_(terms),
        around_(surroundings),
        gaps_(gaps),
        start_(cursor.position) {}

  TermId read() {
    const TermId root = climb(0);
    return operands_ > kMostOperands ? TermId() : root;
  }

 private:
  // Precedence climbing, which backs away from an operator that has no right side.
  TermId climb(int level) {
    TermId left = operand();
    while (left) {
      const Operators::Found sign = infixHere(left);
      TermId longer;
      if (sign.row != nullptr) {
        if (levelOf(sign.row->form) >= level) longer = infix(left, sign);
      } else if (level == 0 && cursor_.at(")") && depth_ == 0 && !around_.isEnclosed &&
                 !cursor_.atLineEnd()) {
        ++gaps_;
        const Span bracket = cursor_.take();
        longer = terms_.add(
            {Form::Brackets, terms_[left].span.through(bracket), bracket, left, {}, Slip::UnopenedBracket});
      } else if (level <= kProductLevel) {
        longer = neighbour(left);
      }
      if (!longer) break;
      left = longer;
    }
    return left;
  }

  Operators::Found infixHere(TermId left) const {
    static const Synonyms kNoOperators(
        "<!, !>, !<, ->, - >, -->, +=, -=, *=, <--, -tol, -bol, -ig, -szor, -szer");
    const Operators::Found sign = infixes().longestAt(cursor_);
    if (sign.row == nullptr || cursor_.lengthOf(kNoOperators) > 0 || lengthOfLineEnd(cursor_) > 0) return {};
    if (cursor_.atLineEnd() && (style_.isLineBased || cursor_.atVariable())) return {};
    const WordCursor next = cursor_.after(sign.length);
    const Form form = sign.row->form;
    if (sign.row->slip == Slip::AssignInCondition) {
      const bool isLess =
          cursor_.at("<") && (style_.assign != "<-" || (next.at(Kind::Number) && next.word().isGlued));
      if (!around_.isCondition) return {};
      return isLess
                 ? Operators::Found{&*std::ranges::find(infixOperators(), Form::Less, &OperatorRow::form), 1}
                 : sign;
    }
    if ((around_.isTarget && syntax::isComparison(form)) ||
        (cursor_.at(",") && (!around_.isCondition || depth_ > 0)))
      return {};
    // A word, ':' or '?' is an operator only between two values.
    const bool isDoubtful = cursor_.at(Kind::Name) ? !cursor_.atOwnKeyword() : cursor_.atAny(":?,");
    const bool hasOperand =
        atPlainOperand(next) || (next.at(Kind::Name) && next.word(1).key == "=" && syntax::isLogical(form));
    if (isDoubtful && !hasOperand && (!syntax::isLogical(form) || next.atLineEnd() || next.atKeyword()))
      return {};
    if (isDoubtful && cursor_.atVariable() && around_.isItem && terms_[left].form == Form::Text) return {};
    const bool isBesideText = terms_[left].form == Form::Text || next.at(Kind::Text);
    const bool mayPartItems = form == Form::ShiftLeft || form == Form::ShiftRight || cursor_.at("&") ||
                              cursor_.at(":") || cursor_.at("x");
    if (around_.isItem && mayPartItems && (around_.isStream || isBesideText)) return {};
    return sign;
  }

  TermId infix(TermId left, Operators::Found found) {
    const size_t start = cursor_.position;
    const OperatorRow& row = *found.row;
    const Span sign = cursor_.take(found.length);
    if (row.form == Form::Choose) return refused(Slip::Choice, terms_[left].span.through(skipValue()), sign);
    afterLink_ = syntax::isLogical(row.form);
    const bool mayOpenBlock =
        cursor_.atLineEnd() && sign.in(cursor_.context.source) == "<" && !style_.opener.empty();
    const TermId right =
        mayOpenBlock ? TermId() : climb(levelOf(row.form) + (row.form == Form::Power ? 0 : 1));
    if (right)
      return terms_.add({row.form, terms_[left].span.through(terms_[right].span), sign, left, right, row.slip,
                         false, row.isGuess});
    // As on some calculators, the operator comes last.
    if (terms_[left].slip == Slip::MissingOperator && levelOf(row.form) > kComparisonLevel) {
      --gaps_;
      const LooseTerm pair = terms_[left];
      return terms_.add({row.form, pair.span.through(sign), sign, pair.left, pair.right});
    }
    cursor_.position = start;
    return {};
  }

  // Two values with nothing between them.
  TermId neighbour(TermId left) {
    const LooseTerm first = terms_[left];
    if (!atPlainOperand(cursor_)) return {};
    const bool isBracket = cursor_.at("(") || cursor_.words[cursor_.position - 1].key == ")";
    const bool isAfterNumber =
        cursor_.words[cursor_.position - 1].kind == Kind::Number && cursor_.at(Kind::Name);
    const bool isProduct = !cursor_.at(Kind::Text) && first.form != Form::Text &&
                           (cursor_.word().isGlued ? isBracket || isAfterNumber : cursor_.at("("));
    const bool isFurther = first.isPrefix && (first.form == Form::Add || first.form == Form::Multiply) &&
                           !cursor_.at(Kind::Text);
    if (around_.isItem && !isProduct && !isFurther) return {};
    const TermId right = climb(kProductLevel + 1);
    if (!right) return {};
    LooseTerm joined{
        Form::Multiply,    first.span.through(terms_[right].span), first.span.after(), left, right,
        Slip::MissingTimes};
    joined.isGuess = first.form == Form::Divide || first.form == Form::Name;
    if (isProduct) return terms_.add(joined);
    const bool isMinus = style_.isPrefix && first.form == Form::Number &&
                         first.span.in(cursor_.context.source).starts_with('-');
    joined.form = isFurther ? first.form : Form::Multiply;
    joined.slip = isFurther ? Slip::ManyOperands : isMinus ? Slip::GluedMinus : Slip::MissingOperator;
    joined.isGuess = true;
    ++gaps_;
    return terms_.add(joined);
  }

  TermId operand() {
    const bool followsLink = std::exchange(afterLink_, false);
    if (++operands_ > kMostOperands) return {};
    const size_t start = cursor_.position;
    const bool endsHere =
        cursor_.atLineEnd() && start != start_ && (style_.isLineBased || cursor_.atNextStatement());
    if (const TermId found = endsHere ? TermId() : primary()) return postfixes(found);
    cursor_.position = start;

    // In "a > 1 and < 9" the subject is understood.
    const Operators::Found next = infixes().longestAt(cursor_);
    const bool lacksSubject =
        followsLink && !endsHere && next.row != nullptr && syntax::isComparison(next.row->form);
    if (!lacksSubject && (style_.isPrefix || (start == start_ && !around_.mayBeEmpty))) return {};
    gaps_ += lacksSubject ? 0 : 1;
    const Span gap{cursor_.endOfPrevious(), 0};
    const bool isWhole = start == start_ && around_.isCondition;
    return refused(lacksSubject ? Slip::MissingSubject
                   : isWhole    ? Slip::MissingCondition
                                : Slip::MissingValue,
                   gap, gap);
  }

  TermId primary() {
    static const Synonyms kNot("not, !, non, nem");
    if (const size_t length = lengthOfLineEnd(cursor_))
      return leaf(Form::Text, cursor_.take(length), Slip::UnquotedLineEnd);
    if (cursor_.at("f") && cursor_.word(1).kind == Kind::Text && cursor_.word(1).isGlued)
      return leaf(Form::Text, cursor_.take(2), Slip::Format);
    if (cursor_.at(Kind::Text)) return leaf(Form::Text, cursor_.take());
    if (cursor_.at(Kind::Number)) return number();
    if (cursor_.atAny(kOpeningBrackets)) return brackets();
    if (cursor_.lengthOf(kNot) > 0 && !cursor_.atVariable() && cursor_.word(1).key != "=" &&
        cursor_.word(1).key != ">") {
      const Span sign = cursor_.take();
      return unary(Form::Not, sign, climb(kComparisonLevel));
    }
    const TermId prefixed = prefix();
    return prefixed ? prefixed : name();
  }

  TermId prefix() {
    const size_t start = cursor_.position;
    Operators::Found found = infixes().longestAt(cursor_);
    if (found.row == nullptr || (cursor_.at(Kind::Name) && !cursor_.atOwnKeyword())) return {};
    const Form form = found.row->form;
    const bool isSign = form == Form::Add || form == Form::Subtract;
    if (style_.isPrefix && form == Form::Subtract && cursor_.word(1).kind == Kind::Number &&
        cursor_.word(1).isGlued)
      return number();
    if (!isSign && !style_.isPrefix) return {};
    const Span sign = cursor_.take(found.length);
    const TermId first = climb(levelOf(Form::Power));
    const size_t middle = cursor_.position;
    if (first && style_.isPrefix) {
      const bool hasComma = cursor_.at(",");
      const Span comma = hasComma ? cursor_.take() : Span();
      if (const TermId second = cursor_.atKeyword() ? TermId() : climb(levelOf(Form::Power))) {
        const Span whole = sign.through(terms_[second].span);
        return terms_.add({form, whole, hasComma ? comma : sign, first, second,
                           hasComma ? Slip::OperandComma : Slip::None, true});
      }
      cursor_.position = middle;
    }
    const bool isLone =
        first && isSign && (!style_.isPrefix || form == Form::Subtract || terms_[first].form == Form::Number);
    if (isLone) return unary(form == Form::Add ? Form::Plus : Form::Negate, sign, first);
    cursor_.position = start;
    return {};
  }

  TermId brackets() {
    const bool isRound = cursor_.at("(");
    const Span open = cursor_.take();
    const TermSetting outside = std::exchange(around_, {.isCondition = around_.isCondition});
    ++depth_;
    const TermId inner = climb(0);
    --depth_;
    around_ = outside;
    const bool isClosed = cursor_.atAny(kClosingBrackets) && !(cursor_.atLineEnd() && style_.isLineBased);
    if (!inner || (!isClosed && !isRound)) return {};
    const Slip slip = !isClosed                    ? Slip::UnclosedBracket
                      : isRound && cursor_.at(")") ? Slip::None
                                                   : Slip::SquareBrackets;
    gaps_ += isClosed ? 0 : 1;
    return terms_.add({Form::Brackets,
                       open.through(isClosed ? cursor_.take() : terms_[inner].span),
                       open,
                       inner,
                       {},
                       slip});
  }

  // With whatever was put between its digits.
  TermId number() {
    Span whole = cursor_.take(cursor_.at("-") ? 2 : 1);
    for (;;) {
      const Word& word = cursor_.word();
      const bool isMark = word.isGlued && ((cursor_.at(",") && !around_.isBeforeComma) || cursor_.at("'") ||
                                           (cursor_.at(":") && !cursor_.context.spell(Type::Time).empty()));
      const bool isGroup = word.kind == Kind::Number && word.key.size() == 3 && !word.startsLine &&
                           !style_.isPrefix && !around_.isItem;
      const bool isTail = word.isGlued && word.kind == Kind::Name && !cursor_.atVariable() &&
                          word.key.find_first_not_of("o_0123456789") == std::string::npos;
      if (isMark && cursor_.word(1).kind == Kind::Number && cursor_.word(1).isGlued) {
        whole = whole.through(cursor_.take(2));
      } else if (isGroup || isTail) {
        whole = whole.through(cursor_.take());
      } else {
        return leaf(Form::Number, whole);
      }
    }
  }

  TermId name() {
    static const Operators kKnownFunctions(functions());
    static const Synonyms kTruths("true, false, vero, falso, igaz, hamis");
    if (cursor_.at("&") && around_.isItem && cursor_.word(1).kind == Kind::Name) cursor_.take();
    if (!cursor_.at(Kind::Name)) return {};
    if (cursor_.at("π")) return leaf(Form::Number, cursor_.take(), Slip::Pi);
    if (cursor_.lengthOf(kTruths) > 0 && !cursor_.atVariable()) return leaf(Form::Truth, cursor_.take());
    if ((cursor_.atOwnKeyword() && !cursor_.context.options.dialect->extensions.adds(cursor_.text())) ||
        (cursor_.atKeyword() && cursor_.lengthOf(vocabulary("then")) > 0))
      return {};

    const Operators::Found known = kKnownFunctions.longestAt(cursor_);
    const bool isVariable = cursor_.atVariable();
    const Span word = cursor_.take(std::max<size_t>(known.length, 1));
    if (cursor_.at("$") && cursor_.word().isGlued)
      return refused(Slip::TextName, word.through(cursor_.take()), word);
    if (cursor_.atLineEnd() || cursor_.word(1).startsLine || !(cursor_.at("(") || cursor_.at("[")))
      return leaf(Form::Name, word);
    if (cursor_.at("[")) {
      const TermId variable = leaf(Form::Name, word);
      const TermId index = brackets();
      return index ? terms_.add({Form::Element, word.through(terms_[index].span), terms_[index].sign,
                                 variable, terms_[index].left})
                   : variable;
    }
    const bool isIndex = cursor_.word(2).key == ")";
    if (isVariable && !isIndex) return leaf(Form::Name, word);
    const Slip slip = isVariable ? Slip::Array : known.row != nullptr ? known.row->slip : Slip::Function;
    return refused(slip, word.through(skipValue(true)), word);
  }

  TermId postfixes(TermId term) {
    static const Operators kPostfixes(postfixOperators());
    const Operators::Found found = kPostfixes.longestAt(cursor_);
    if (found.row == nullptr || cursor_.atLineEnd() || cursor_.atVariable()) return term;
    const OperatorRow& row = *found.row;
    WordCursor next = cursor_.after(found.length);
    const bool isNumber = terms_[term].form == Form::Number;
    if ((row.form == Form::Power && found.length > 1) || (row.slip == Slip::Unit && !isNumber)) return term;
    const bool isShare = row.slip == Slip::PerCent && isNumber && cursor_.word().isGlued &&
                         !next.word().isGlued && !next.at(Kind::Number);
    const bool goesOn =
        atPlainOperand(next) ||
        (!next.atLineEnd() && (next.at("=") || next.at(">") || next.at("-")) && next.word().isGlued);
    if (goesOn && !isShare && row.form != Form::Power) return term;
    if (row.slip == Slip::PerCent && style_.isPrefix && !cursor_.word().isGlued && !next.atLineEnd())
      return term;

    const Span sign = cursor_.take(found.length);
    const bool hasBase = isShare && atPlainOperand(cursor_);
    if (hasBase && !cursor_.atVariable() && atPlainOperand(cursor_.after(1))) cursor_.take();  // "of"
    const TermId base = hasBase ? operand() : TermId();
    const Span whole = terms_[term].span.through(base ? terms_[base].span : sign);
    return terms_.add({row.form, whole, sign, term, base, row.slip, false, row.isGuess});
  }

  // Past the rest of the value, or past one pair of brackets.
  Span skipValue(bool isOnePair = false) {
    int depth = 0;
    do {
      depth += cursor_.atAny(kOpeningBrackets) ? 1 : cursor_.atAny(kClosingBrackets) ? -1 : 0;
      cursor_.take();
    } while (!cursor_.atLineEnd() && !cursor_.at(";") && cursor_.word().kind < Kind::LineNumber &&
             ++operands_ <= kMostOperands &&
             (depth > 0 || !(isOnePair || cursor_.atAny(kClosingBrackets) || cursor_.atKeyword())));
    return cursor_.words[cursor_.position - 1].span;
  }

  TermId leaf(Form form, Span span, Slip slip = Slip::None) {
    return terms_.add({.form = form, .span = span, .slip = slip});
  }
  TermId refused(Slip slip, Span span, Span sign) {
    return terms_.add({.span = span, .sign = sign, .slip = slip});
  }
  TermId unary(Form form, Span sign, TermId inner) {
    return inner ? terms_.add({form, sign.through(terms_[inner].span), sign, inner}) : TermId();
  }

  WordCursor& cursor_;
  const LanguageStyle& style_;
  LooseTerms& terms_;
  TermSetting around_;
  int& gaps_;
  size_t start_;
  int depth_ = 0;  // of brackets
  int operands_ = 0;
  bool afterLink_ = false;
};

// How many words a malformed name takes, such as "my-name", "2x", "x%" or Italian's "eta'".
size_t lengthOfRun(const WordCursor& cursor) {
  size_t length = 1;
  for (;; ++length) {
    const Word& word = cursor.word(length);
    const bool isJoint = (word.key == "-" || word.key == ".") && cursor.word(length + 1).isGlued &&
                         cursor.word(length + 1).kind == Kind::Name;
    const bool isSuffix = (word.key == "%" || word.key == "'") && !cursor.word(length + 1).isGlued;
    if (!word.isGlued || !(word.kind <= Kind::Number || isJoint || isSuffix)) return length;
  }
}

}  // namespace

TermId readTerm(WordCursor& cursor, LooseTerms& terms, TermSetting surroundings, int& gaps) {
  const size_t start = cursor.position;
  int ownGaps = 0;
  const TermId root = TermReader(cursor, terms, surroundings, ownGaps).read();
  if (!root) cursor.position = start;
  gaps += root ? ownGaps : 0;
  return root;
}

TermId readVariable(WordCursor& cursor, LooseTerms& terms, bool mayBeMalformed) {
  const size_t length = mayBeMalformed ? lengthOfRun(cursor) : 1;
  if (!cursor.at(Kind::Name) && !(cursor.at(Kind::Number) && length > 1)) return {};
  LooseTerm name{
      .form = Form::Name, .span = cursor.take(length), .slip = length > 1 ? Slip::MalformedName : Slip::None};
  if (cursor.at("$") && cursor.word().isGlued)
    name = {.span = name.span.through(cursor.take()), .sign = name.span, .slip = Slip::TextName};
  return terms.add(name);
}

// Single letters such as "e" and "x" are as likely to be words.
bool atOperator(const WordCursor& cursor) {
  return cursor.word().key.size() > 2 && infixes().longestAt(cursor).length > 0;
}

int levelOf(Form form) {
  switch (form) {
    case Form::Choose: return 0;
    case Form::Or: return 1;
    case Form::And: return 2;
    case Form::Not: return 3;
    case Form::ShiftLeft:
    case Form::ShiftRight: return 5;
    case Form::Add:
    case Form::Subtract: return 6;
    case Form::Multiply:
    case Form::Divide:
    case Form::Remainder: return kProductLevel;
    case Form::Power: return 8;
    default: return syntax::isComparison(form) ? kComparisonLevel : 9;
  }
}

}  // namespace whilec::advice
