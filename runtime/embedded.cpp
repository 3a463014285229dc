#include "embedded.h"

#include <algorithm>

namespace whilec {
namespace embedded {

std::string_view standalone32();
std::string_view standalone64();
std::string_view hosted32();
std::string_view hosted64();
std::string_view ioSource();

}  // namespace embedded

std::string_view runtime::standaloneObject(bool is64) {
  return is64 ? embedded::standalone64() : embedded::standalone32();
}

std::string_view runtime::hostedObject(bool is64) {
  return is64 ? embedded::hosted64() : embedded::hosted32();
}

// The file ends with a comment, and then one line for each function of any dialect.
std::string runtime::ioSource(const std::array<std::string_view, 4>& functions) {
  std::string_view rest = embedded::ioSource();
  std::string text(rest.substr(0, rest.rfind("*/\n") + 3));
  for (rest.remove_prefix(text.size()); !rest.empty();) {
    const std::string_view line = rest.substr(0, rest.find('\n') + 1);
    const std::string_view head = line.substr(0, line.find('('));
    if (std::ranges::count(functions, head.substr(head.find(' ') + 1)) != 0) text += line;
    rest.remove_prefix(line.size());
  }
  return text;
}

}  // namespace whilec
