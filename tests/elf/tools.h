// Runs the tools that judge our files.
#pragma once

#include <unistd.h>

#include <array>
#include <cstdio>
#include <cstdlib>
#include <string>
#include <string_view>

#include "catch.h"

namespace whilec::testing {

// Runs a shell command with `input` as the file "$in", and gives its standard output and error.
inline std::string outputOf(const std::string& command, std::string_view input) {
  std::string folder = "/tmp/whilec-test-XXXXXX";
  REQUIRE(mkdtemp(folder.data()) != nullptr);
  FILE* file = std::fopen((folder + "/input").c_str(), "wb");
  REQUIRE(file != nullptr);
  std::fwrite(input.data(), 1, input.size(), file);
  std::fclose(file);

  const std::string script = "cd " + folder + "; in=./input; (" + command + ") 2>&1; rm -r " + folder;
  FILE* pipe = popen(script.c_str(), "r");
  REQUIRE(pipe != nullptr);
  std::string output;
  std::array<char, 4096> buffer{};
  while (const size_t count = std::fread(buffer.data(), 1, buffer.size(), pipe))
    output.append(buffer.data(), count);
  pclose(pipe);
  return output;
}

}  // namespace whilec::testing
