// The control-flow graph, in Graphviz's DOT language.
#pragma once

#include <string>

#include "ir/function.h"
#include "support/source.h"

namespace whilec::report {

// A box for each block, holding its IR, and an arrow for each edge.
std::string dotGraph(const ir::Function& function, const Source& source);

}  // namespace whilec::report
