#include "grade/triage/forms.h"

#include <algorithm>

namespace whilec::grade {

std::optional<OtherForm> findOtherForm(Extension extension, std::span<const Case> cases,
                                       const Examiner& examiner, CompilerStage stage) {
  const Depth depth = stage == CompilerStage::Code ? Depth::Run : Depth::Compile;
  std::vector<const Program*> probes;
  OtherForm found;
  for (size_t index = 0; index < cases.size(); ++index) {
    const Case& one = cases[index];
    if (!one.showsForm || one.extension != extension) continue;
    probes.push_back(&one.program);
    Behaviour behaviour = examiner.examine(one.program, one.verdict, depth);
    if (isSlow(behaviour.symptom)) return std::nullopt;
    if (behaviour.symptom != Symptom::None) found.failures.emplace_back(index, std::move(behaviour));
  }
  if (found.failures.empty()) return std::nullopt;

  const auto& others = lang::whilelang::describe(extension).forms;
  for (std::string_view form : {std::string_view(), others[0], others[1]}) {
    Extensions changed = probes.front()->dialect->extensions;
    changed.add(extension, form);
    const auto passes = [&](const Program* probe) {
      const Program program = withExtensions(*probe, changed);
      return examiner.examine(program, verdictOn(program), depth).symptom == Symptom::None;
    };
    if (changed == probes.front()->dialect->extensions || !std::ranges::all_of(probes, passes)) continue;
    Extensions alone;
    alone.add(extension, form);
    found.choice = alone.list();
    return found;
  }
  return std::nullopt;
}

}  // namespace whilec::grade
