// What the page may ask of the compiler. src/protocol.ts describes the JSON of each request and reply.
#pragma once

#include <nlohmann/json.hpp>
#include <string>

#include "driver/compile.h"

namespace whilec::playground {

using Json = nlohmann::json;

struct Reply {
  Json json = Json::object();
  std::string bytes{};
};

// choices.cpp: the page's names for the compiler's options.
Locale localeOf(const Json& request);
driver::Options optionsOf(const Json& request);
driver::Emit emitOf(const Json& request);
Json choicesOf(const driver::Options& options);
Reply offer(const Json& request, std::string bytes);

// running.cpp: `start` makes a program ready to run, in place of any earlier one.
Reply start(const Json& request, std::string text);
Reply advance(const Json& goal, std::string input);

// exercises.cpp
Reply readExercise(const Json& request, std::string text);
Reply writeExercise(const Json& request, std::string bytes);
Reply record(const Json& request, std::string solution);
Reply mark(const Json& request, std::string file);
Reply marks(const Json& request, std::string bytes);

}  // namespace whilec::playground
