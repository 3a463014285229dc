// A mode of the command, such as `run` or `grade`. It brings its own options and its action.
#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <string>
#include <string_view>
#include <vector>

#include "cli/arguments.h"
#include "cli/parser.h"

namespace whilec::cli {

constexpr size_t kAnyNumber = SIZE_MAX;

struct Synopsis {
  std::string_view name;
  std::string_view operands;  // as the help shows them
  std::string_view purpose;
  size_t fewestOperands = 0;
  size_t mostOperands = 0;
  // Shared options that only some modes take, each between spaces. A mode that does not list one refuses it.
  std::string_view takes{};
  // `whilec NAME` compiles a file of that name, if there is one. Scripts may rely on that, so only the
  // oldest modes do not yield.
  bool yieldsToFile = true;
};

class Mode {
 public:
  explicit Mode(const Synopsis& usage) : usage_(usage) {}
  virtual ~Mode() = default;

  const Synopsis& usage() const { return usage_; }
  // Those of this mode alone, which store into it. Another mode may have others of the same names.
  virtual std::vector<Option> options() { return {}; }
  // Sees the finished command line, and throws Failure if that is wrong.
  virtual void validate(const Arguments& /*arguments*/) const {}
  // What this throws is reported, and the status is then Failure.
  virtual Status perform(const Arguments& arguments) = 0;

 private:
  Synopsis usage_;
};

// "the form of this mode is: ..."
Text formOf(const Synopsis& usage);

// Reports what the action throws as a failure with this file, which may be empty.
Status attempt(const Arguments& arguments, const std::string& file, const std::function<Status()>& action);
// Each file gets its attempt, whatever became of those before it. Gives the worst status.
Status forEachFile(const Arguments& arguments, const std::function<Status(const std::string&)>& action);

inline Status statusOf(bool succeeded) { return succeeded ? Status::Success : Status::Failure; }

}  // namespace whilec::cli
