// Takes a compiler through the whole suite.
#pragma once

#include "grade/record.h"

namespace whilec::grade {

// Shows its progress if standard error is a terminal.
Record runCampaign(const Options& options);

}  // namespace whilec::grade
