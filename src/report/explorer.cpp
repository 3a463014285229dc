#include "report/explorer.h"

namespace whilec::embedded {
std::string_view explorerFrame();
std::string_view explorerPanes();
std::string_view explorerStyles();
std::string_view explorerScripts();
}  // namespace whilec::embedded

namespace whilec::report {
namespace {

// Inside a script element, only a '<' can begin markup. In JSON it stands in strings alone.
std::string withoutMarkup(std::string_view json) {
  std::string text;
  for (const char byte : json) {
    if (byte == '<') {
      text += "\\u003c";
    } else {
      text += byte;
    }
  }
  return text;
}

}  // namespace

std::string explorerPage(std::string_view data) {
  using namespace embedded;
  // The data goes in last, so that no gap is ever looked for in users' text.
  std::string page(explorerFrame());
  const auto fill = [&](std::string_view gap, std::string_view content) {
    page.replace(page.find(gap), gap.size(), content);
  };
  fill("@STYLE@", explorerStyles());
  fill("@PANES@", explorerPanes());
  fill("@SCRIPTS@", explorerScripts());
  fill("@DATA@", withoutMarkup(data));
  return page;
}

}  // namespace whilec::report
