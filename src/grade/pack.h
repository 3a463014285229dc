// Joins valid programs into one that does what they do, in turn. Each sets its variables before it uses
// them, so they can share those of the same name and type.
#pragma once

#include <map>
#include <span>

#include "grade/examiner.h"
#include "grade/suite/suite.h"
#include "grade/workers.h"

namespace whilec::grade {

class Pack {
 public:
  explicit Pack(const Dialect& dialect) : dialect_(&dialect) {}

  // Deals these cases into packs.
  static std::vector<Pack> deal(const std::vector<Case>& cases, std::span<const size_t> chosen);

  size_t size() const { return members_.size(); }
  size_t caseAt(size_t member) const { return members_[member].index; }
  // The program of the members from `first` up to `last`.
  Program program(size_t first, size_t last) const;

  // If the output does not show which member fails, it finds the shortest failing start of the pack.
  Result examine(const Examiner& examiner, Depth wanted, Patience patience) const;

  enum class Fate : uint8_t { Passed, Failed, Unknown };
  std::vector<Fate> fates(const Result& result) const;

 private:
  struct Declaration {
    std::string name;
    bool isBoolean = false;
  };
  struct Member {
    size_t index = 0;
    std::vector<Declaration> declarations;
    std::string body;
    std::string input;
    std::string output;
  };

  static Member memberOf(const Case& one, size_t index);
  bool hasRoomFor(const Member& member) const;
  std::string outputOf(size_t length) const;

  const Dialect* dialect_;
  std::vector<Member> members_;
  std::map<std::string, bool> isBoolean_;
  size_t lines_ = 0;
};

}  // namespace whilec::grade
