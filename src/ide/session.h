// The environment's commands. All that touches the world goes through a Host, so that a test or a
// fuzzer can drive a session with no terminal, files or processes.
#pragma once

#include <string>
#include <string_view>

#include "ide/program.h"
#include "lang/front_end.h"
#include "support/diagnostics.h"
#include "support/source.h"

namespace whilec::ide {

// A function that fails throws Failure or another std::runtime_error, with a message for the user.
class Host {
 public:
  virtual ~Host() = default;

  virtual void print(std::string_view text) = 0;
  virtual void report(const Source& source, const Diagnostics& diagnostics) = 0;
  virtual bool confirm(std::string_view question) = 0;
  virtual Source load(const std::string& name) = 0;
  virtual void save(const std::string& name, std::string_view text) = 0;
  virtual void run(const Source& program) = 0;
  // Whether a file of this name exists, and is not the one that `own` names.
  virtual bool isOtherFile(const std::string& /*name*/, const std::string& /*own*/) { return false; }
};

class Session {
 public:
  explicit Session(Host& host, Locale locale = Locale::English, lang::BasicIf basicIf = lang::BasicIf::Skip)
      : host_(host), locale_(locale), basicIf_(basicIf) {}

  // Edits the program or carries out a command. An error is reported, and leaves the program as it was.
  void obey(std::string_view line);
  // False if the file has errors, which are then reported. Throws if it cannot be read.
  bool load(const std::string& name);
  // Starts an empty program, which a bare SAVE writes under this name.
  void create(const std::string& name) { replaceProgram({}, name); }

  bool hasEnded() const { return hasEnded_; }
  const StoredProgram& program() const { return program_; }

 private:
  void obeyDecoded(std::string_view line);
  void command(std::string_view word, std::string_view parameter);
  void complain(const Text& message);
  void list(std::string_view range);
  void renumber();
  void save(const std::string& name);
  void replaceProgram(StoredProgram program, std::string name);
  bool mayDropProgram();

  Host& host_;
  Locale locale_;
  lang::BasicIf basicIf_;
  StoredProgram program_;
  std::string name_;  // of the file that was last loaded or saved; empty if there is none
  std::string savedListing_;
  bool hasEnded_ = false;
};

}  // namespace whilec::ide
