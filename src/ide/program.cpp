#include "ide/program.h"

#include <fmt/format.h>

#include <iterator>
#include <utility>

namespace whilec::ide {

bool StoredProgram::edit(int64_t number, std::string_view text) {
  if (number < 0) {
    erase(-number);
    return false;
  }
  if (number == 0) {
    waitingComments_.append(text.empty() ? "0" : "0 ").append(text) += '\n';
    return false;
  }
  const auto [place, isNew] = lines_.try_emplace(number);
  place->second.comments += std::exchange(waitingComments_, {});
  place->second.text = text;
  return !isNew;
}

// The line's comments stay where they were in the listing.
void StoredProgram::erase(int64_t number) {
  const auto place = lines_.find(number);
  if (place == lines_.end()) return;
  const auto next = std::next(place);
  std::string& following = next == lines_.end() ? waitingComments_ : next->second.comments;
  following = std::move(place->second.comments) + following;
  lines_.erase(place);
}

std::string StoredProgram::listing(int64_t first, int64_t last) const {
  std::string text;
  for (auto place = lines_.lower_bound(first); place != lines_.end() && place->first <= last; ++place) {
    text += fmt::format("{}{} {}\n", place->second.comments, place->first, place->second.text);
  }
  return last == INT64_MAX ? text + waitingComments_ : text;
}

}  // namespace whilec::ide
