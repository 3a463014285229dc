#include "embedded.h"

namespace whilec {
namespace embedded {

std::string_view standalone32();
std::string_view standalone64();
std::string_view hosted32();
std::string_view hosted64();

}  // namespace embedded

std::string_view runtime::standaloneObject(bool is64) {
  return is64 ? embedded::standalone64() : embedded::standalone32();
}

std::string_view runtime::hostedObject(bool is64) {
  return is64 ? embedded::hosted64() : embedded::hosted32();
}

}  // namespace whilec
