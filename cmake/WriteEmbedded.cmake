# The script behind whilec_embed: writes the bytes of INPUT to OUTPUT, as the C++ function SYMBOL.
# A literal, unlike an assembler's .incbin, lets compiler caches see when the bytes change.
file(READ ${INPUT} digits HEX)
string(REGEX REPLACE "(..)" "\\\\x\\1" escaped "${digits}")
file(WRITE ${OUTPUT} "#include <string_view>
namespace whilec::embedded {
std::string_view ${SYMBOL}() {
  alignas(16) static const char kBytes[] = \"${escaped}\";
  return {kBytes, sizeof kBytes - 1};
}
}
")
