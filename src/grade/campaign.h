// Takes a compiler through the whole suite.
#pragma once

#include "grade/progress.h"
#include "grade/record.h"

namespace whilec::grade {

Record runCampaign(const Options& options, std::span<const Case> cases, Examiners examiners,
                   ProgressLine& progress);

}  // namespace whilec::grade
