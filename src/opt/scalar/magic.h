// Division by a constant as a multiplication by its reciprocal in fixed point (Granlund and Montgomery,
// 1994). Each function adds the code for one quotient, for an I32, an I64 or the lanes of a vector.
#pragma once

#include "ir/builder.h"

namespace whilec::opt {

// The number whose product with this one wraps to 1, in 64 bits or fewer.
uint64_t inverseOf(uint64_t odd);

// The divisor is at least 2.
ir::Value unsignedQuotient(ir::Builder& builder, ir::Value dividend, uint64_t divisor);
// The divisor is not -1, 0 or 1.
ir::Value signedQuotient(ir::Builder& builder, ir::Value dividend, int64_t divisor);

}  // namespace whilec::opt
