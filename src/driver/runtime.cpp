#include "driver/runtime.h"

#include <algorithm>
#include <stdexcept>
#include <string_view>

#include "runtime/embedded.h"
#include "support/catalogue.h"

namespace whilec::driver {
namespace {

std::string_view bytesOf(const runtime::SentenceTable& table) { return {table.bytes, sizeof table.bytes}; }

// The table holds no address, so a translation can simply take its place.
std::string translated(std::string_view object, Locale locale) {
  std::string bytes(object);
  if (locale == Locale::English) return bytes;
  const std::string_view english = bytesOf(runtime::kEnglishTable);
  const size_t start = object.find(english);
  if (start == std::string_view::npos) throw std::logic_error("the runtime has no table of sentences");
  return bytes.replace(start, english.size(), bytesOf(runtimeSentences(locale)));
}

}  // namespace

runtime::SentenceTable runtimeSentences(Locale locale) {
  std::string bytes;
  for (const auto& [name, english] : runtime::kSentences) {
    bytes.append(catalogueOf(locale).translate({name, english})) += '\0';
  }
  runtime::SentenceTable table;
  if (bytes.size() > sizeof table.bytes)
    throw std::logic_error("the runtime's sentences outgrow their table");
  std::copy(bytes.begin(), bytes.end(), table.bytes);
  return table;
}

std::string standaloneRuntime(x86::Target target, Locale locale) {
  return translated(runtime::standaloneObject(target == x86::Target::X86_64), locale);
}

std::string hostedRuntime(x86::Target target, Locale locale) {
  return translated(runtime::hostedObject(target == x86::Target::X86_64), locale);
}

}  // namespace whilec::driver
