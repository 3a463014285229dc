#include "lang/habits/mender.h"

#include <fmt/format.h>

#include <algorithm>

#include "lang/habits/messages.h"
#include "syntax/blanks.h"
#include "syntax/decimal.h"

namespace whilec::lang::habits {
namespace {

constexpr size_t kLongestMended = 2000;  // bytes of a statement
constexpr size_t kMostNotes = 3;

constexpr Message<1> kDoubled = defineMessage("doubled-word", "{word} is written twice");
constexpr Message<> kUnopenedText =
    defineMessage("unopened-text", "this quote ends a text that no quote begins");
constexpr Message<> kInnerQuotes =
    defineMessage("quote-in-text", "a quote within a text needs a backslash before it: \\\"");
constexpr Message<> kTypePlainQuotes =
    defineMessage("type-instead", "type a plain quote at each end instead");
constexpr Message<1> kNoExponent =
    defineMessage("no-exponent", "a number cannot have an exponent: write {number} out in full");

constexpr Message<> kUnquotedLineEnd =
    defineMessage("unquoted-text", R"(a line end is printed as the text "\n", between double quotes)");
constexpr Message<> kNoFormats = defineMessage(
    "no-formats", "a text has no gaps to fill: print its parts and the values one after the other");

// The first `%d`, `%.2f` or `{name}` of a text; or an empty view at its end.
std::string_view findGap(std::string_view text, bool isBraced) {
  for (size_t start = 0; start < text.size(); ++start) {
    if (text[start] != (isBraced ? '{' : '%')) continue;
    const size_t end = isBraced ? text.find('}', start) : text.find_first_not_of("0123456789.l", start + 1);
    if (end != text.npos && (isBraced || std::string_view("difgsuc").find(text[end]) != text.npos))
      return text.substr(start, end + 1 - start);
  }
  return text.substr(text.size());
}

Slip describePasted(const Draft& draft, size_t position) {
  const Word& word = draft[position];
  Diagnostics scratch;
  const Diagnostic& error =
      syntax::reportPasted(draft.source(), *syntax::pastedAt(draft.source(), word.pasted), scratch);
  const std::string typed = !word.isText()     ? std::string(word.spelling)
                            : word.mark == '"' ? inDoubleQuotes(word.spelling)
                                               : fmt::format("'{}'", word.spelling);
  std::string whole(draft.source().text());
  whole.replace(word.span.offset, word.span.length, typed);
  const Text advice = word.isText() ? Text(kTypePlainQuotes) : syntax::adviceToType(typed);
  return Slip{error.span, error.text, std::move(whole), advice}.doubted(!word.isClosed);
}

Slip describeUnclosed(const Draft& draft) {
  const size_t last = draft.size() - 1;
  const Word& text = draft[last];
  const bool isEmpty = syntax::withoutOuterBlanks(text.spelling).empty();
  if (isEmpty && draft.touches(last) && draft[last - 1].isText())
    return draft.replace(last, last + 1, "", kDoubled(quote({&text.mark, 1})));
  // The quote that is left over may be the last one, of a text that lacks its first.
  if (isEmpty && draft.touches(last)) {
    const size_t first = draft[1].is("<-") ? 2 : 1;
    if (first < last)
      return draft
          .rewrite(last, last + 1, fmt::format("{} {}{}", draft.text(0, first), text.mark, draft.rest(first)),
                   kUnopenedText)
          .doubted();
  }
  std::string_view inside = text.spelling;
  const bool endsWithOtherQuote = inside.ends_with(text.mark == '"' ? '\'' : '"');
  if (endsWithOtherQuote) inside.remove_suffix(1);
  const std::string closed =
      text.mark == '"' || endsWithOtherQuote ? inDoubleQuotes(inside) : draft.text(last) + '\'';
  return draft.replace(last, last + 1, closed, kUnclosedText)
      .doubted(!endsWithOtherQuote && inside.find_first_of(";,+)<\"") != std::string_view::npos);
}

}  // namespace

Diagnostic Repair::describe(uint32_t offset) const {
  const Slip& first = slips.front();
  Diagnostic error{
      Severity::Error, {offset + first.span.offset, first.span.length}, first.text, first.text.name()};
  std::vector<std::string> said{first.text.in(Locale::English)};
  for (const Slip& slip : slips) {
    std::string sentence = slip.text.in(Locale::English);
    if (error.notes.size() == kMostNotes || std::count(said.begin(), said.end(), sentence) > 0) continue;
    said.push_back(std::move(sentence));
    error.note({}, slip.text);
  }
  return error;
}

void Repair::offer(Diagnostic& error, std::vector<Edit> edits) const {
  if (verdict == Verdict::Faulty) return;
  const bool isSimple = slips.size() == 1 && edits.size() == 1;
  error.mend(std::move(edits), isSimple ? slips.front().advice : Text(kLikeThis),
             Sure{verdict == Verdict::Sound});
}

Repair Mender::repair(std::string_view statement) {
  Repair result;
  std::vector<std::string> waiting{std::string(statement)};
  while (!waiting.empty()) {
    const Draft draft(waiting.back(), apostrophe_);
    waiting.pop_back();
    if (draft.size() == 0) continue;
    const Verdict verdict = judge(draft);
    std::optional<Slip> slip;
    if (verdict != Verdict::Sound && statement.size() <= kLongestMended && rewritesLeft_-- > 0) {
      slip = findDoubledWord(draft, verdict);
      if (!slip) slip = findSlip(draft);
    }
    if (slip) result.slips.push_back(*slip);
    if (!slip || !slip->mended) {
      result.verdict = std::min(result.verdict, slip ? Verdict::Faulty : verdict);
      result.statements.emplace_back(syntax::withoutOuterBlanks(draft.source().text()));
      continue;
    }
    if (slip->sure == Sure::No) result.verdict = std::min(result.verdict, Verdict::Doubtful);
    for (std::string_view rest = *slip->mended; !rest.empty();) {
      const size_t start = rest.rfind('\n') + 1;
      waiting.emplace_back(rest.substr(start));
      rest = rest.substr(0, start == 0 ? 0 : start - 1);
    }
  }
  return result;
}

// A doubled value may as well lack an operator. After another operator, that is the more likely.
std::optional<Slip> Mender::findDoubledWord(const Draft& draft, Verdict verdict) {
  for (size_t position = 1; position < draft.size(); ++position) {
    if (draft.text(position) != draft.text(position - 1) || draft.touches(position) ||
        draft[position].is("+ - * / % !>"))
      continue;
    if (draft[position].isValue() && draft.find("+ - * / %") < position) continue;
    Slip slip = draft.replace(position, position + 1, "", kDoubled(draft.quoted(position)));
    if (judgeText(*slip.mended) > verdict)
      return std::move(slip).doubted(draft[position].isValue() && position > 1);
  }
  return std::nullopt;
}

std::optional<Slip> findTypingSlip(const Draft& draft, const std::function<bool(const Word&)>& isVariable) {
  for (size_t position = 0; position < draft.size(); ++position) {
    if (draft[position].pasted != kNoOffset) return describePasted(draft, position);
  }
  if (!draft.last().isClosed) return describeUnclosed(draft);
  // In "say "hi" now" and "say ""hi"" now", all the words touch.
  for (size_t first = 0; first < draft.size(); ++first) {
    if (draft[first].mark != '"' || !draft.touches(first + 1) || !draft[first + 1].isValue()) continue;
    size_t last = first + 1;
    while (draft[last].isValue() && !draft[last].isText()) ++last;
    if (!draft[last].isText() || !draft.touches(last) || (last == first + 2 && isVariable(draft[first + 1])))
      continue;
    const bool isDoubled = last == first + 1;
    const std::string inside =
        fmt::format("{}\"{}{}", draft[first].spelling, isDoubled ? "" : draft.text(first + 1, last) + '"',
                    draft[last].spelling);
    return draft.replace(first, last + 1, inDoubleQuotes(inside), kInnerQuotes).doubted(!isDoubled);
  }
  return std::nullopt;
}

std::optional<Slip> findNumberSlip(const Draft& draft, size_t position) {
  const std::string_view digits = draft[position].spelling;
  if (!draft[position].isNumber()) return std::nullopt;
  if (draft[position + 1].is(",") && draft[position + 2].isNumber() && draft.touches(position + 1) &&
      draft.touches(position + 2)) {
    // 1,000 may be a thousand, and 1,2,3 a list.
    const bool isInDoubt = draft[position + 2].spelling.size() == 3 || draft[position + 3].is(",");
    return draft
        .replace(position, position + 3, draft.text(position) + '.' + draft.text(position + 2), kDecimalComma)
        .doubted(isInDoubt);
  }
  const size_t letter = digits.find_first_of("eE");
  if (letter == std::string_view::npos) return std::nullopt;
  const Text message = kNoExponent(draft.quoted(position));
  const double size = syntax::decimalValue(digits.substr(digits.find_first_of("0123456789", letter)));
  if (size > 30) return draft.blame(position, position + 1, message);
  // Moves the point, within enough zeros.
  const auto places = static_cast<size_t>(size);
  std::string full = std::string(places + 1, '0').append(digits.substr(0, letter));
  const size_t point = std::min(full.find('.'), full.size());
  full.erase(point, 1)
      .append(places + 1, '0')
      .insert(digits[letter + 1] == '-' ? point - places : point + places, ".");
  full.erase(std::max(full.find_last_not_of('0'), full.find('.') + 1) + 1);
  full.erase(0, std::min(full.find_first_not_of('0'), full.find('.') - 1));
  return draft.replace(position, position + 1, full, message);
}

// In `b / 2a`, the whole product divides.
Slip describeProduct(const Draft& draft, size_t position) {
  const size_t end = draft[position].is("(") ? draft.closerOf(position) + 1 : position + 1;
  const bool isDivisor = draft[position - 2].is("/ :") && draft[position - 1].isValue();
  if (!isDivisor || draft[end].is("^ **")) {
    return draft.replace(position, position, "*", kNeedsTimes)
        .doubted(!draft.touches(position) || draft.find("/ :") < position);
  }
  return draft
      .replace(position - 1, end,
               fmt::format("({} * {})", draft.text(position - 1), draft.text(position, end)), kNeedsTimes)
      .doubted();
}

std::optional<Slip> findFormatSlip(const Draft& draft, size_t first) {
  const size_t size = draft.size();
  const bool isEscape = draft[size - 2].is("\\") && draft.last().is("n") && draft.touches(size - 1);
  if (const size_t word = size - (isEscape ? 2 : 1); word >= first && (isEscape || draft.last().is("endl"))) {
    const bool followsValue = word > first && (draft[word - 1].isValue() || draft[word - 1].is(")"));
    return draft.replace(word, size, followsValue ? R"(, "\n")" : R"("\n")", kUnquotedLineEnd)
        .doubted(followsValue && !draft[word - 1].isText());
  }
  const bool isBraced = draft[first].is("f") && draft.touches(first + 1);
  const size_t text = first + (isBraced ? 1 : 0);
  if (!draft[text].isText() || !(isBraced ? draft[text + 1].isEnd() : draft[text + 1].is(", %")))
    return std::nullopt;
  std::string_view rest = draft[text].spelling;
  if (findGap(rest, isBraced).empty()) return std::nullopt;
  std::vector<std::string> parts;
  size_t comma = text + 1;
  while (!rest.empty()) {
    const std::string_view gap = findGap(rest, isBraced);
    if (gap.data() != rest.data()) parts.push_back(inDoubleQuotes({rest.data(), gap.data()}));
    rest.remove_prefix(gap.data() - rest.data() + gap.size());
    if (gap.empty()) break;
    const size_t value = comma + 1;
    comma = draft.find(",", std::min(value, size));
    parts.push_back(isBraced ? std::string(gap.substr(1, gap.find_first_of(":}") - 1))
                             : draft.text(value, comma));
    if (parts.back().empty()) break;
  }
  if (comma < size || parts.back().empty()) return draft.blame(first, text + 1, kNoFormats);
  return draft
      .rewrite(first, text + 1, fmt::format("{} {}", draft.text(0, first), fmt::join(parts, ", ")),
               kNoFormats)
      .doubted();
}

Span throughOpenText(const Source& source, Span line, Apostrophe apostrophe) {
  if (Draft(line.in(source), apostrophe).last().isClosed) return line;
  return {line.offset, syntax::skipBlanks(source.text(), line.end()) - line.offset};
}

std::string inDoubleQuotes(std::string_view text) {
  std::string literal = "\"";
  for (const char byte : text) {
    if (byte == '"' && literal.back() != '\\') literal += '\\';
    literal += byte;
  }
  return literal + '"';
}

Edit smallestEdit(const Source& source, Span span, std::string_view text) {
  const std::string_view old = span.in(source);
  const auto splitsWord = [](std::string_view whole, size_t cut) {
    const auto isSolid = [](char byte) { return !syntax::isBlank(byte) && byte != '\n'; };
    return cut > 0 && cut < whole.size() && isSolid(whole[cut - 1]) && isSolid(whole[cut]);
  };
  size_t head = std::mismatch(old.begin(), old.end(), text.begin(), text.end()).first - old.begin();
  while (splitsWord(old, head) || splitsWord(text, head)) --head;
  size_t tail = std::mismatch(old.rbegin(), old.rend(), text.rbegin(), text.rend()).first - old.rbegin();
  tail = std::min({tail, old.size() - head, text.size() - head});
  while (splitsWord(old, old.size() - tail) || splitsWord(text, text.size() - tail)) --tail;
  return {{span.offset + static_cast<uint32_t>(head), static_cast<uint32_t>(old.size() - head - tail)},
          std::string(text.substr(head, text.size() - head - tail))};
}

}  // namespace whilec::lang::habits
