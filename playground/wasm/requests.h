// What the page may ask of the compiler. src/protocol.ts describes the JSON of each request and reply.
#pragma once

#include <array>
#include <nlohmann/json.hpp>
#include <string>

#include "driver/compile.h"

namespace whilec::playground {

using Json = nlohmann::json;

// In the order of lang::Language.
inline constexpr std::array kLanguageNames{"while", "basic", "pseudo"};

struct Reply {
  Json json = Json::object();
  std::string bytes{};
};

Reply check(const Source& source, const driver::Options& options);

// Makes the program ready to run, in place of any earlier one.
Reply start(Source source, driver::Options options, size_t outputLimit);
Reply advance(const Json& goal, const std::string& input);

}  // namespace whilec::playground
