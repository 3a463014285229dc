#include "grade/run/pack.h"

#include <algorithm>
#include <set>

#include "lang/front_end.h"

namespace whilec::grade {
namespace {

constexpr size_t kMostLines = 500;

size_t countLines(std::string_view text) { return std::ranges::count(text, '\n'); }

// Takes so many lines off the front.
std::string_view takeLines(std::string_view& text, size_t count) {
  size_t end = 0;
  for (; count > 0 && end < text.size(); --count) end = std::min(text.find('\n', end), text.size() - 1) + 1;
  const std::string_view taken = text.substr(0, end);
  text.remove_prefix(end);
  return taken;
}

}  // namespace

ProgramPack::PackMember ProgramPack::memberOf(const Case& one, size_t index) {
  const Source source("program", one.program.text);
  const syntax::Syntax tree = lang::read(source, {.dialect = one.program.dialect});
  const uint32_t begin = tree.statements[tree.statements.begin()->partner].span.end();
  PackMember member{index,
                    {},
                    one.program.text.substr(begin, tree.statements.end()[-1].span.offset - begin),
                    one.program.input,
                    one.verdict.output.value_or("")};
  for (const syntax::Symbol& symbol : tree.symbols) {
    using Kind = syntax::Symbol::Kind;
    const bool isLabel = symbol.kind == Kind::Label;
    member.names.push_back(
        {std::string(symbol.span.in(source)), isLabel ? "" : std::string(tree.textOf(symbol.declaration)),
         !isLabel && symbol.kind != Kind::Constant && !tree.statements[symbol.declaration].value});
  }
  return member;
}

bool ProgramPack::hasRoomFor(const PackMember& member) const {
  return lines_ + countLines(member.body) <= kMostLines &&
         std::ranges::all_of(member.names, [&](const DeclaredName& declared) {
           const auto known = names_.find(declared.name);
           return known == names_.end() ||
                  (declared.canShare && known->second.declaration == declared.declaration);
         });
}

std::vector<ProgramPack> ProgramPack::deal(std::span<const Case> cases, std::span<const size_t> chosen) {
  std::vector<ProgramPack> packs;
  for (size_t index : chosen) {
    PackMember member = memberOf(cases[index], index);
    auto pack = std::ranges::find_if(packs, [&](const ProgramPack& open) {
      return open.extension_ == cases[index].extension && open.hasRoomFor(member);
    });
    if (pack == packs.end()) pack = packs.emplace(pack, cases[index]);
    for (const DeclaredName& declared : member.names) pack->names_.emplace(declared.name, declared);
    pack->lines_ +=
        countLines(member.body) - (member.body.starts_with('\n') && member.body.size() > 1 ? 1 : 0);
    pack->members_.push_back(std::move(member));
  }
  return packs;
}

Program ProgramPack::program(size_t first, size_t last) const {
  Program joined{.dialect = dialect_, .text = "program test\n"};
  std::set<std::string_view> declared;
  std::string body;
  for (const PackMember& member : std::span(members_).subspan(first, last - first)) {
    for (const DeclaredName& one : member.names) {
      if (!one.declaration.empty() && declared.insert(one.name).second)
        joined.text += "  " + one.declaration + '\n';
    }
    body += member.body.substr(member.body.starts_with('\n') ? 1 : 0);
    if (!body.ends_with('\n')) body += '\n';
    joined.input += member.input;
  }
  joined.text += "begin\n" + body + "end\n";
  return joined;
}

std::string ProgramPack::outputOf(size_t length) const {
  std::string output;
  for (const PackMember& member : std::span(members_).first(length)) output += member.output;
  return output;
}

TaskResult ProgramPack::examine(const Examiner& examiner, Depth wanted) const {
  const auto examineFirst = [&](size_t length, Depth depth) {
    return examiner.examine(program(0, length), {.output = outputOf(length)}, depth);
  };
  TaskResult result{examineFirst(size(), wanted), size()};
  const Depth depth = depthOf(result.behaviour.symptom);
  result.wasCostly = isSlow(result.behaviour.symptom);
  if (result.behaviour.symptom == Symptom::None) return result;
  if (depth == Depth::Run && !result.behaviour.output.starts_with(outputOf(size()))) return result;

  result.wasCostly = true;
  for (size_t passing = 0; passing + 1 < result.length;) {
    const size_t middle = (passing + result.length) / 2;
    Behaviour behaviour = examineFirst(middle, depth);
    if (behaviour.symptom == Symptom::None) {
      passing = middle;
    } else {
      result = {std::move(behaviour), middle, true};
    }
  }
  return result;
}

std::vector<ProgramPack::Fate> ProgramPack::fates(const TaskResult& result) const {
  const Symptom symptom = result.behaviour.symptom;
  std::vector<Fate> fates(size(), symptom == Symptom::None ? Fate::Passed : Fate::Unknown);
  if (symptom == Symptom::None) return fates;

  // With the right number of lines, each member can be judged. Otherwise those after a failure cannot.
  std::string_view output = result.behaviour.output;
  const bool linesUp =
      symptom == Symptom::WrongOutput && countLines(output) == countLines(outputOf(result.length));
  bool hasFailure = false;
  for (size_t member = 0;
       member < result.length && depthOf(symptom) == Depth::Run && (linesUp || !hasFailure); ++member) {
    const std::string& expected = members_[member].output;
    const bool agrees = takeLines(output, countLines(expected)) == expected;
    fates[member] = agrees ? Fate::Passed : Fate::Failed;
    hasFailure |= !agrees;
  }
  if (!hasFailure) fates[result.length - 1] = Fate::Failed;
  return fates;
}

}  // namespace whilec::grade
