// Names that no language here allows, such as `2nd`, `first-name` or `età`.
#pragma once

#include "support/diagnostics.h"

namespace whilec::lang {

// Its place is the whole name.
constexpr Message<> kMalformedName = defineMessage(
    "malformed-name", "a name is one word, of letters, digits and '_', and begins with a letter");

// Gives each error about such a name the mend that renames it, wherever it stands outside a text.
void offerRenaming(const Source& source, Diagnostics& diagnostics);

}  // namespace whilec::lang
