// The place where programs are built and run: a temporary folder, nasm and gcc, and perhaps a sandbox.
// Copies of this process may use it at the same time.
#pragma once

#include <filesystem>

#include "grade/run/behaviour.h"
#include "grade/run/sandbox.h"

namespace whilec::grade {

constexpr size_t kLongestMessages = 2000;

class Workshop {
 public:
  // Throws Failure if a tool is missing. From now on an interrupt throws, so that all is cleared away.
  explicit Workshop(const Options& options);

  // Writes a file that belongs to this process, and gives its path.
  std::string put(std::string_view name, std::string_view bytes) const;
  trial::Observed run(const trial::Command& command, const FileAccess& access, std::string_view input,
                      trial::Seconds limit) const;

  // Assembles, and links if the depth asks for that.
  Behaviour build(std::string_view assembly, Depth depth) const;
  // What this process built last.
  trial::Observed runProgram(std::string_view input, trial::Seconds limit) const;
  bool emulates() const { return emulates_; }

  // Our folder's name is taken out of the messages, so that a report is the same every time.
  Behaviour behaviourOf(Symptom symptom, const trial::Observed& observed) const;

 private:
  struct TemporaryFolder {
    TemporaryFolder();
    TemporaryFolder(const TemporaryFolder&) = delete;
    TemporaryFolder& operator=(const TemporaryFolder&) = delete;
    ~TemporaryFolder();
    std::filesystem::path path;
  };

  void prepareTools();
  std::string ownFile(std::string_view name) const;
  trial::Observed runWithin(const trial::Allowance& allowance, const trial::Command& command,
                            const FileAccess& access, std::string_view input) const;
  trial::Observed runTool(const trial::Command& command, std::string_view packages) const;

  const Options& options_;
  TemporaryFolder folder_;
  std::optional<Sandbox> sandbox_;
  std::string library_;  // io.c's object
  bool emulates_ = false;
};

}  // namespace whilec::grade
