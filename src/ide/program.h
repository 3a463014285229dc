// The program being edited: its numbered lines in order, each with the comments that stand before it.
#pragma once

#include <cstdint>
#include <map>
#include <string>
#include <string_view>

namespace whilec::ide {

class StoredProgram {
 public:
  // A number above 0 stores the text, 0 adds a comment, and a negative number deletes.
  // True if a stored line was replaced.
  bool edit(int64_t number, std::string_view text);

  // Editing a new program with each line of the whole listing gives the same listing again.
  std::string listing(int64_t first = 0, int64_t last = INT64_MAX) const;

 private:
  struct Line {
    std::string comments;  // whole lines
    std::string text;
  };

  void erase(int64_t number);

  std::map<int64_t, Line> lines_;
  std::string waitingComments_;  // for the next line that is stored
};

}  // namespace whilec::ide
