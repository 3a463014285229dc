// Joins valid programs into one that does what they do, in turn. Each sets its variables before it uses
// them, so they can share those that are declared alike: but no label, constant or first value.
#pragma once

#include <map>
#include <span>

#include "grade/run/examiner.h"
#include "grade/run/workers.h"
#include "grade/suite/suite.h"

namespace whilec::grade {

class ProgramPack {
 public:
  explicit ProgramPack(const Case& first) : dialect_(first.program.dialect), extension_(first.extension) {}

  // Deals these cases into packs.
  static std::vector<ProgramPack> deal(std::span<const Case> cases, std::span<const size_t> chosen);

  size_t size() const { return members_.size(); }
  size_t caseAt(size_t member) const { return members_[member].index; }
  // The program of the members from `first` up to `last`.
  Program program(size_t first, size_t last) const;

  // If the output does not show which member fails, it finds the shortest failing start of the pack.
  TaskResult examine(const Examiner& examiner, Depth wanted) const;

  enum class Fate : uint8_t { Passed, Failed, Unknown };
  std::vector<Fate> fates(const TaskResult& result) const;

 private:
  struct DeclaredName {
    std::string name;
    std::string declaration;  // empty for a label
    bool canShare = false;
  };
  struct PackMember {
    size_t index = 0;
    std::vector<DeclaredName> names;
    std::string body;
    std::string input;
    std::string output;
  };

  static PackMember memberOf(const Case& one, size_t index);
  bool hasRoomFor(const PackMember& member) const;
  std::string outputOf(size_t length) const;

  const Dialect* dialect_;
  std::vector<PackMember> members_;
  std::map<std::string, DeclaredName> names_;
  std::optional<Extension>
      extension_;  // A baseline could say nothing about a pack that mixed these with others.
  size_t lines_ = 0;
};

}  // namespace whilec::grade
