// Runs a stranger's program under bubblewrap. It has no network, an environment and a /tmp of its own, and
// sees the system's programs and nothing else but what it is shown.
#pragma once

#include "grade/grade.h"
#include "trial/supervisor.h"

namespace whilec::grade {

// What a command needs of the file system. The paths are the same inside a sandbox as outside.
struct FileAccess {
  std::string folder{};  // to work in; ours, if it is empty
  Texts readable{};
  Texts writable{};
};

// What the words of a compiler's command name, and the folder that it works in if that is its own.
FileAccess accessOfCompiler(const trial::Command& command, const std::string& folder);

class Sandbox {
 public:
  // Throws Failure if bubblewrap is missing, or the system refuses it.
  explicit Sandbox(const Options& options);

  trial::Observed run(trial::Command command, const FileAccess& access, std::string_view input,
                      const trial::Allowance& allowance) const;

 private:
  trial::Command start_;  // of every command
  Texts hidden_;          // folders with the right answers in them
  trial::ProcessContext context_;
};

}  // namespace whilec::grade
