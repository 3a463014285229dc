// The translations of one language, read from the text of a gettext .po file.
#pragma once

#include <map>
#include <string>
#include <string_view>
#include <utility>

#include "support/message.h"

namespace whilec {

class Catalogue {
 public:
  // Leaves out entries that are empty or fuzzy, or have a placeholder that the English has not.
  explicit Catalogue(std::string_view po);

  // The English, if there is no translation.
  std::string_view translate(Wording wording) const;

 private:
  std::map<std::pair<std::string, std::string>, std::string> translations_;  // by name and English
};

// Those that are built in. Each is read when it is first needed.
const Catalogue& catalogueOf(Locale locale);

}  // namespace whilec
