// The identities of wrapping integers: what is found, what it becomes, and perhaps when. The first that fits
// is taken. x, y and z are any values, and a and b constants, which stand on the right where they can.
//
// tests/opt/algebra_test.cpp proves each row, by trying every value of a few bits.
#pragma once

#include "opt/scalar/algebra_patterns.h"

namespace whilec::opt::algebra {

// NOLINTBEGIN(misc-redundant-expression): a pattern may name one value twice
// clang-format off
inline constexpr Identity kIdentities[] = {
    {x + 0,                       x},
    {temporary(x + a) + b,        x + (a + b)},
    {temporary(a - x) + b,        (a + b) - x},
    {x + temporary(-y),           x - y},
    {temporary(-x) + y,           y - x},
    {(x - y) + y,                 x},
    {y + (x - y),                 x},

    {x - x,                       0},
    {x - a,                       x + -a},
    {-(-x),                       x},
    {-temporary(x - y),           y - x},
    {-temporary(x * a),           x * -a},
    {a - temporary(x + b),        (a - b) - x},
    {a - temporary(b - x),        x + (a - b)},
    {x - temporary(-y),           x + y},
    {(x + y) - x,                 y},
    {(x + y) - y,                 x},
    {(x - y) - x,                 -y},
    {x - (x - y),                 y},
    {x - (x + y),                 -y},
    {y - (x + y),                 -x},

    {x * 0,                       0},
    {x * -1,                      -x},
    {x * a,                       x << exponentOf(a),       isPowerOfTwo(a)},
    {temporary(x * a) * b,        x * (a * b)},
    {temporary(-x) * a,           x * -a},
    {temporary(-x) * temporary(-y), x * y},

    {x / a,                       x >> exponentOf(a),       isPowerOfTwo(a)},
    {x % a,                       x & (a - 1),              isPowerOfTwo(a)},
    {sdiv(x, 1),                  x},
    {sdiv(x, -1),                 -x},
    {srem(x, 1),                  0},
    {srem(x, -1),                 0},

    {x & 0,                       0},
    {x & -1,                      x},
    {x & x,                       x},
    {temporary(x & a) & b,        x & (a & b)},
    {x | 0,                       x},
    {x | -1,                      -1},
    {x | x,                       x},
    {temporary(x | a) | b,        x | (a | b)},
    {x ^ 0,                       x},
    {x ^ x,                       0},
    {truth ^ 1,                   eq(truth, 0)},
    {temporary(x ^ a) ^ b,        x ^ (a ^ b)},

    {x << 0,                      x},
    {temporary(x << a) << b,      x << (a + b),             ult(a + b, width)},
    {x >> 0,                      x},
    {temporary(x >> a) >> b,      x >> (a + b),             ult(a + b, width)},
    {sar(x, 0),                   x},
    {sar(temporary(sar(x, a)), b), sar(x, a + b),           ult(a + b, width)},
    {ror(x, 0),                   x},
    {shlBy(x, a),                 x << a,                   ult(a, width)},
    {shlBy(x, a),                 0,                        uge(a, width)},
    {shrBy(x, a),                 x >> a,                   ult(a, width)},
    {shrBy(x, a),                 0,                        uge(a, width)},

    {eq(x, x),                    1},
    {eq(bit, 1),                  ne(bit, 0)},
    {eq(temporary(-x), a),        eq(x, -a)},
    {ne(x, x),                    0},
    {ne(bit, 1),                  eq(bit, 0)},
    {ne(truth, 0),                truth},
    {ne(temporary(-x), a),        ne(x, -a)},
    {lt(x, x),                    0},
    {le(x, x),                    1},
    {gt(x, x),                    0},
    {ge(x, x),                    1},
    {ult(x, x),                   0},
    {ult(x, 0),                   0},
    {ult(x, 1),                   eq(x, 0)},
    {ule(x, x),                   1},
    {ule(x, 0),                   eq(x, 0)},
    {ugt(x, x),                   0},
    {ugt(x, 0),                   ne(x, 0)},
    {uge(x, x),                   1},
    {uge(x, 0),                   1},
    {uge(x, 1),                   ne(x, 0)},

    {choose(0, x, y),             y},
    {choose(a, x, y),             x,                        ne(a, 0)},
    {choose(z, x, x),             x},
    {choose(z, 1, 0),             ne(z, 0)},
    {choose(z, 0, 1),             eq(z, 0)},
};
// clang-format on
// NOLINTEND(misc-redundant-expression)

}  // namespace whilec::opt::algebra
