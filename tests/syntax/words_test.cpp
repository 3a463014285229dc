// The name table and the search for near words.
#include "catch.h"
#include "syntax/names.h"
#include "syntax/suggest.h"

using namespace whilec::syntax;

TEST_CASE("names keep their numbers as the table grows") {
  constexpr std::string_view kReserved[] = {"if", "then"};
  std::vector<std::string> spellings;
  for (int count = 0; count < 5000; ++count) spellings.push_back('v' + std::to_string(count));
  Names names(kReserved);
  for (const std::string& spelling : spellings) names.intern(spelling);

  CHECK(names.size() == 5002);
  CHECK(names.find("then") == Name(1));
  CHECK_FALSE(names.find("v5000"));
  for (uint32_t count = 0; count < 5000; ++count) REQUIRE(names.intern(spellings[count]) == Name(count + 2));
}

TEST_CASE("the nearest word allows one slip for three letters") {
  constexpr std::string_view kWords[] = {"x", "while", "write", "counter", "count"};
  const std::pair<std::string_view, std::string_view> cases[] = {
      {"whlie", "while"}, {"wrte", "write"},     {"WHILE", "while"}, {"X", "x"},
      {"y", ""},          {"countr", "counter"}, {"coun", "count"},  {"total", ""},
  };
  for (const auto& [typed, meant] : cases) CHECK(nearestWord(typed, kWords) == meant);
  const std::string huge(1'000'000, 'a');
  CHECK(nearestWord(huge, std::array<std::string_view, 1>{huge}).empty());
}
