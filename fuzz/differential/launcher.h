// What the launcher is started with, besides the standard streams that its programs use.
#pragma once

namespace whilec::trial {

constexpr int kProgramDescriptor = 3;  // a file that holds the next executable
constexpr int kRequestDescriptor = 4;  // a socket

}  // namespace whilec::trial
