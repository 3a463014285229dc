// The listing: under each source line, the address, bytes and text of the instructions that it became.
#pragma once

#include <string>

#include "support/source.h"
#include "x86/code.h"
#include "x86/encoder.h"

namespace whilec::report {

std::string printListing(const x86::Code& code, const x86::Encoding& encoding, const Source& source);

}  // namespace whilec::report
