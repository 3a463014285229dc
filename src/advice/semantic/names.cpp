// Advice on names and line numbers that lead nowhere, or to two places.
#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "advice/layout.h"
#include "advice/semantic/adviser.h"
#include "lang/basic/line.h"
#include "syntax/suggest.h"

namespace whilec::advice {
namespace {

using namespace syntax;

constexpr Message<> kFirstDeclaration =
    defineMessage("first-declaration", "the first declaration is here; remove or rename one of them");
constexpr Message<> kStillVisible = defineMessage("still-visible", "this declaration is still visible");
constexpr Message<> kFirstUse =
    defineMessage("first-use", "it is first used here; give one of the two another number");
constexpr Message<> kOtherIf =
    defineMessage("other-if", "the other 'if' is here; join the two conditions with '&&', or use a 'goto'");
constexpr Message<> kEndsWithBlock =
    defineMessage("ends-with-block",
                  "it ends with the block in which it is declared: to keep it, declare it before that block");
constexpr Message<> kDeclaredLater =
    defineMessage("declared-later", "it is declared only here: move this line up");
constexpr Message<> kDeclareBeforeBegin = defineMessage("declare-variable", "declare it before 'begin'");
constexpr Message<1> kDeclareIt =
    defineMessage("declare-it", "declare it on an earlier line, as in {declaration}");
constexpr Message<> kQuoteWord =
    defineMessage("quote-word", "if the word itself is meant, put it between double quotes");
constexpr Message<> kQuoteToPrint =
    defineMessage("quote-word", "to print the word itself, put it between double quotes");
constexpr Message<2> kJoinedTarget = defineMessage(
    "joined-name",
    "spaces do not part names, so this line sets one variable, {joined}, and nothing sets {name}");
constexpr Message<1> kUsedHere = defineMessage("used-here", "{name} is used here");
constexpr Message<> kJoinedWords =
    defineMessage("joined-words", "spaces do not part names, so an operator may be missing");
constexpr Message<1> kLetterO =
    defineMessage("zero-digit", "this is the letter O; did you mean the number {number}?");
constexpr Message<2> kJoinedProduct =
    defineMessage("joined-product", "for {left} times {right}, write a '*'");
constexpr Message<> kNoPi =
    defineMessage("no-constants", "there are no constants: write 'let pi = 3.14159265358979' first");
constexpr Message<1> kNearestLine = defineMessage("nearest-line", "the nearest is line {number}");
constexpr Message<> kJumpPastEnd =
    defineMessage("goto-past-end", "to stop the program, add a last line with that number that does nothing");

constexpr auto kForeignTruths =
    std::to_array<std::pair<std::string_view, std::string_view>>({{"igaz", "true"},
                                                                  {"hamis", "false"},
                                                                  {"vero", "true"},
                                                                  {"falso", "false"},
                                                                  {"yes", "true"},
                                                                  {"no", "false"}});

Span numberOfLine(const Syntax& syntax, StatementId line) {
  return lang::basic::spanOf(syntax.source, firstWordOf(syntax.textOf(line)));
}

}  // namespace

void adviseOn(const Syntax& syntax, const lang::Options& options, const Error& error, Diagnostic& shown) {
  if (error.isSyntactic()) return;
  Adviser adviser(syntax, options, error, shown);
  switch (error.cause) {
    case Error::Cause::Undeclared: return adviser.onUndeclared();
    case Error::Cause::OutOfScope: return adviser.onOutOfScope();
    case Error::Cause::DeclaredTwice: return adviser.onDeclaredTwice();
    case Error::Cause::MissingLine: return adviser.onMissingLine();
    case Error::Cause::Misuse: return adviser.onMisuse();
    case Error::Cause::TooLarge: return adviser.onTooLarge();
    default:
      return syntax.language == Language::While ? adviser.onWhileType(error.cause)
                                                : adviser.onPseudoType(error.cause);
  }
}

void Adviser::onDeclaredTwice() {
  if (isBasic()) return void(shown_.note(numberOfLine(syntax_, StatementId(id_.number - 1)), kFirstUse));
  shown_.note(syntax_.symbolOf(node_).span, isWhile() ? kFirstDeclaration : kStillVisible);
}

void Adviser::onMisuse() {
  if (isBasic()) return void(shown_.note(numberOfLine(syntax_, StatementId(id_.number - 1)), kOtherIf));
  if (formOf(node_) == Form::Variable && syntax_.symbolOf(node_).kind != Symbol::Kind::Label)
    noteDeclaration(node_);
}

void Adviser::onOutOfScope() {
  Span latest;
  for (const Symbol& symbol : syntax_.symbols) {
    if (symbol.name.number == nodes_[node_].value && symbol.declaration < id_) latest = symbol.span;
  }
  shown_.note(latest, kEndsWithBlock);
}

void Adviser::onUndeclared() {
  const std::string_view name = syntax_.names[Name(nodes_[node_].value)];
  const auto later = std::ranges::find(syntax_.symbols, Name(nodes_[node_].value), &Symbol::name);
  if (later != syntax_.symbols.end()) {
    if (later->declaration > id_) shown_.note(later->span, kDeclaredLater);
    return;
  }
  if (isBasic() && explainJoinedTarget()) return;
  if (offerArithmetic()) return;
  const std::string_view meant = nearestName();
  if (offerQuotes(meant)) return offerDeclaration();
  // A short name that is both given a value and used is more likely a new variable than a misspelling.
  const auto isSame = [&](const Node& node) {
    return node.form == Form::Name && node.value == nodes_[node_].value;
  };
  const bool looksNew = isWhile() && statement_.action != Action::Goto && node_ == statement_.target &&
                        name.size() < 4 && !equalsIgnoringCase(name, meant) &&
                        std::ranges::count_if(nodes_, isSame) > 1;
  if (!meant.empty() && !looksNew) return offerName(meant, kDidYouMean(quote(meant)));
  isBasic() ? explainUnknownVariable() : offerDeclaration();
}

// As at school: the letter O for a zero, and "ab" for a times b.
bool Adviser::offerArithmetic() {
  const std::string_view name = syntax_.names[Name(nodes_[node_].value)];
  const auto isNumeric = [&](std::string_view part) {
    return std::ranges::any_of(syntax_.symbols, [&](const Symbol& symbol) {
      return symbol.declaration && syntax_.names[symbol.name] == part && symbol.type >= Type::Natural &&
             symbol.type <= Type::Real;
    });
  };
  const auto isSet = [&](const Statement& statement) {
    return statement.target && nodes_[statement.target].form == Form::Name &&
           nodes_[statement.target].value == nodes_[node_].value;
  };
  if (std::ranges::any_of(syntax_.statements, isSet)) return false;
  if (name.find_first_not_of("oO0123456789") == std::string_view::npos &&
      !isNumeric(name == "O" ? "o" : "O")) {
    std::string digits(name);
    std::ranges::replace_if(digits, isLetter, '0');
    offerName(digits, kLetterO(quote(digits)));
    return true;
  }
  constexpr size_t kLongestProduct = 24;
  for (size_t cut = 1; cut < name.size() && name.size() <= kLongestProduct; ++cut) {
    const std::string_view left = name.substr(0, cut);
    const std::string_view right = name.substr(cut);
    // "nn" is as likely a key that was struck twice.
    if (!isNumeric(left) || !isNumeric(right) || (left == right && cut == 1)) continue;
    offerName(syntax_.language == Language::Pseudo ? fmt::format("* {} {}", left, right)
                                                   : fmt::format("{} * {}", left, right),
              kJoinedProduct(quote(left), quote(right)));
    return true;
  }
  return false;
}

std::string_view Adviser::nearestName() const {
  const std::string_view name = syntax_.names[Name(nodes_[node_].value)];
  const bool isLabel = isWhile() && statement_.action == Action::Goto && node_ == statement_.target;
  NearestWord nearest(name);
  for (const Symbol& symbol : syntax_.symbols) {
    const bool isVisible = isBasic() || isLabel || (symbol.declaration < id_ && id_ < symbol.scopeEnd);
    if (isVisible && (symbol.kind == Symbol::Kind::Label) == isLabel)
      nearest.consider(syntax_.names[symbol.name]);
  }
  if (!isWhile() || isLabel) return nearest.best();
  nearest.consider("true");
  nearest.consider("false");
  for (const auto& [foreign, truth] : kForeignTruths) {
    if (nearest.best().empty() && node_ != statement_.target && equalsIgnoringCase(name, foreign))
      return truth;
  }
  return nearest.best();
}

// One mend for all the uses.
void Adviser::offerName(std::string_view meant, Text advice) {
  const std::string_view name = syntax_.names[Name(nodes_[node_].value)];
  std::vector<Edit> edits;
  for (const Node& node : nodes_) {
    const bool isTitle = isWhile() && &node == &*nodes_.begin() && syntax_.statements.begin()->target;
    if (node.form == Form::Name && node.value == nodes_[node_].value && !isTitle)
      edits.push_back({node.span, std::string(meant)});
  }
  shown_.mend(std::move(edits), std::move(advice),
              Sure{equalsIgnoringCase(name, meant) && (name.size() > 1 || !isWhile())});
}

// What the place of the name asks for, or Unknown.
Type Adviser::typeWanted() const {
  if (node_ == statement_.target) return statement_.value ? typeOf(statement_.value) : Type::Unknown;
  const Expression parent = parentOf(node_);
  if (!parent)
    return statement_.target                    ? typeOf(statement_.target)
           : statement_.action == Action::Write ? Type::Unknown
                                                : Type::Boolean;
  const Form form = formOf(parent);
  if (form == Form::Not || isLogical(form)) return Type::Boolean;
  if (form == Form::Length) return Type::String;
  if (form == Form::Hour || form == Form::Minute) return Type::Time;
  return isComparison(form) ? typeOf(nodes_.left(parent)) : Type::Unknown;
}

// In Pseudo, `SE s = si` most likely lacks its quotes.
bool Adviser::offerQuotes(std::string_view nearest) {
  if (isWhile() || node_ == statement_.target) return false;
  const Type wanted = typeWanted();
  const Expression parent = parentOf(node_);
  const bool fits = wanted == Type::String || (wanted == Type::Character && textOf(node_).size() == 1);
  if (!fits || (!nearest.empty() && nearest != textOf(parent ? nodes_.left(parent) : statement_.target)))
    return false;
  shown_.mend(spanOf(node_), fmt::format("{0}{1}{0}", wanted == Type::String ? '"' : '\'', textOf(node_)),
              wanted == Type::String ? kQuoteWord : kCharacterQuotes);
  return true;
}

void Adviser::offerDeclaration() {
  if (statement_.action == Action::Goto && node_ == statement_.target) return;
  const Type wanted = typeWanted();
  const std::string_view known = syntax_.spellings.of(wanted);
  const std::string_view type =
      !known.empty() ? known : syntax_.spellings.of(isWhile() ? Type::Natural : Type::Integer);
  if (!isWhile()) {
    shown_.note({}, kDeclareIt(quote(fmt::format("{} {}", type, textOf(node_)))));
    if (node_ == statement_.value && statement_.action == Action::Write) shown_.note({}, kQuoteWord);
    return;
  }
  const Expression parent = parentOf(node_);
  const bool isArray = parent && formOf(parent) == Form::Element && nodes_.left(parent) == node_;
  const std::string declaration = fmt::format("{} {}{}{}{}", type, isArray ? "array " : "", textOf(node_),
                                              isArray ? "[100]" : "", options_.dialect->terminator());
  const Statement& begin = syntax_.statements[syntax_.statements.begin()->partner];
  const Span model = syntax_.symbols.empty() ? statement_.span : syntax_.symbols.begin()->span;
  const uint32_t place = std::min(begin.span.offset, statement_.span.offset);
  shown_.mend(
      {insertionBefore(syntax_.source, place, indentationAt(syntax_.source, model.offset), declaration)},
      kDeclareBeforeBegin);
}

// In BASIC-lite, `read x y` sets only `xy`.
bool Adviser::explainJoinedTarget() {
  const std::string_view name = syntax_.names[Name(nodes_[node_].value)];
  for (const Symbol& symbol : syntax_.symbols) {
    const std::string_view joined = syntax_.names[symbol.name];
    if (!symbol.declaration || joined.size() == symbol.span.length) continue;
    if (fmt::format(" {} ", symbol.span.in(syntax_.source)).find(fmt::format(" {} ", name)) ==
        std::string::npos)
      continue;
    replace(symbol.span, kJoinedTarget(quote(joined), quote(name)))
        .note(spanOf(node_), kUsedHere(quote(name)));
    return true;
  }
  return false;
}

void Adviser::explainUnknownVariable() {
  const std::string_view name = syntax_.names[Name(nodes_[node_].value)];
  if (equalsIgnoringCase(name, "pi")) {
    shown_.note({}, kNoPi);
  } else if (statement_.action == Action::Write && node_ == statement_.value) {
    shown_.mend(spanOf(node_), fmt::format("\"{}\"", textOf(node_)), kQuoteToPrint);
  } else if (name.size() != spanOf(node_).length) {
    shown_.note({}, kJoinedWords);
  }
}

void Adviser::onMissingLine() {
  const double wanted = syntax_.numberOf(nodes_[node_]);
  const auto distance = [&](StatementId line) {
    return std::abs(static_cast<double>(syntax_.lineNumbers[line]) - wanted);
  };
  StatementId nearest = id_;
  int64_t last = 0;
  for (const StatementId line : syntax_.statements.keys()) {
    if (syntax_.lineNumbers[line] == 0) break;
    if (line.number == 0 || distance(line) < distance(nearest)) nearest = line;
    last = syntax_.lineNumbers[line];
  }
  shown_.note(numberOfLine(syntax_, nearest), kNearestLine(syntax_.lineNumbers[nearest]));
  if (wanted > static_cast<double>(last) && wanted == std::trunc(wanted) &&
      wanted <= lang::basic::kLargestLineNumber) {
    const auto end = static_cast<uint32_t>(syntax_.source.text().find_last_not_of('\n') + 1);
    shown_.mend({end, 0}, fmt::format("\n{} print \"\"", static_cast<int64_t>(wanted)), kJumpPastEnd);
  }
}

}  // namespace whilec::advice
