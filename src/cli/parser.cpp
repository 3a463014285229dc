#include "cli/parser.h"

#include <CLI/App.hpp>
#include <CLI/Config.hpp>
#include <CLI/Formatter.hpp>

#include "support/files.h"

namespace whilec::cli {
namespace {

constexpr Message<1> kNeedsValue = defineMessage("option-needs-value", "{option} needs a value");
constexpr Message<1> kTakesNoValue = defineMessage("option-takes-no-value", "{option} takes no value");

// Operands are left over as extras, since CLI11 would take one such as "[1,2]" for a list.
void declare(CLI::App& parser, std::span<const Option> options) {
  parser.set_help_flag();
  parser.allow_extras();
  for (const Option& option : options) {
    if (parser.get_option_no_throw(option.name()) != nullptr) continue;
    if (option.value.empty()) {
      parser.add_flag(option.names)->description(option.purpose)->group(option.group)->take_last();
    } else {
      CLI::Option* added = parser.add_option(option.names)->description(option.purpose);
      added->group(option.group)->type_name(option.value)->take_all();
    }
  }
}

std::vector<std::string> valuesOf(const CLI::Option& parsed) {
  if (parsed.get_expected_min() > 0) return parsed.results();
  try {
    return std::vector<std::string>(parsed.as<bool>() ? 1 : 0);
  } catch (const CLI::ConversionError&) {
    throw Failure(kTakesNoValue(parsed.get_name()));
  }
}

}  // namespace

ParsedWords parseOptions(std::span<const Option> options, std::span<const std::string> words) {
  CLI::App parser;
  declare(parser, options);
  try {
    parser.parse(std::vector<std::string>(words.rbegin(), words.rend()));
  } catch (const CLI::ArgumentMismatch& error) {
    const std::string_view text = error.what();  // begins with the option's name and a colon
    throw Failure(kNeedsValue(text.substr(0, text.find(':'))));
  } catch (const CLI::ParseError& error) {
    throw Failure(Text::verbatim(error.what()));
  }

  ParsedWords result{.given = {}, .rest = parser.remaining()};
  for (const CLI::Option* parsed : parser.get_options()) {
    if (parsed->count() > 0) result.given.push_back({parsed->get_name(), valuesOf(*parsed)});
  }
  return result;
}

void applyOptions(std::span<const Option> options, const ParsedWords& parsed) {
  for (const Option& option : options) {
    for (const auto& [name, values] : parsed.given) {
      if (name != option.name() || values.empty()) continue;
      for (size_t use = option.repeats ? 0 : values.size() - 1; use < values.size(); ++use)
        option.apply(values[use]);
    }
  }
}

std::string describeOptions(std::span<const Option> options) {
  CLI::App parser;
  declare(parser, options);
  CLI::Formatter formatter;
  formatter.column_width(31);
  std::string text = formatter.make_groups(&parser, CLI::AppFormatMode::Normal);
  for (size_t gap = 0; (gap = text.find("\n\n\n")) != std::string::npos;) text.erase(gap, 1);
  return text;
}

}  // namespace whilec::cli
