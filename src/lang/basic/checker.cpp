// Checks what no single line can tell: that numbers are not repeated, and registers and targets exist.
#include <fmt/format.h>

#include <cmath>

#include "lang/basic/basic.h"
#include "lang/basic/line.h"
#include "syntax/characters.h"
#include "syntax/suggest.h"

namespace whilec::lang::basic {
namespace {

// Whether the text has one of these words, between blanks or at either end.
bool hasWord(std::string_view text, std::initializer_list<std::string_view> wanted) {
  while (!text.empty()) {
    const std::string_view word = text.substr(0, text.find_first_of(" \t"));
    for (const std::string_view candidate : wanted) {
      if (syntax::equalsIgnoringCase(word, candidate)) return true;
    }
    text.remove_prefix(std::min(word.size() + 1, text.size()));
  }
  return false;
}

class Checker {
 public:
  Checker(const Program& program, const Source& source, Diagnostics& diagnostics)
      : program_(program),
        nodes_(program.expressions),
        source_(source),
        diagnostics_(diagnostics),
        exists_(program.names.size()),
        reported_(program.names.size()) {
    for (const std::string_view name : kStandardRegisters) exists_[program.names.find(name)] = true;
    for (const Line& line : program.lines) {
      for (const Expression target : line.targets) exists_[Name(nodes_[target].value)] = true;
    }
  }

  void run(BasicIf meaning) {
    const Line* before = nullptr;
    for (const Line& line : program_.lines) {
      if (!diagnostics_.fullAt(line.span.offset)) {
        if (before != nullptr) checkPair(*before, line, meaning);
        if (line.value && program_.isComplete) checkParameter(line);
      }
      before = &line;
    }
  }

 private:
  void checkPair(const Line& before, const Line& line, BasicIf meaning) {
    if (before.number == line.number) {
      diagnostics_.error(line.span, fmt::format("the line number {} is used twice", line.number))
          .note(before.span, "it is first used here; give one of the two another number");
    } else if (meaning == BasicIf::Else && before.action == Action::If && line.action == Action::If) {
      diagnostics_.error(line.span, "with '--basic-if else', an 'if' cannot be the first arm of another 'if'")
          .note(before.span, "the other 'if' is here; join the two conditions with '&&', or use a 'goto'");
    }
  }

  void checkParameter(const Line& line) {
    for (const Expression expression : nodes_.nodesOf(line.value)) {
      const syntax::Node& node = nodes_[expression];
      if (node.form == Form::Variable && !exists_[Name(node.value)]) reportUnknown(node);
    }
    if (line.action == Action::Goto && !program_.isComputedGoto(line) && !program_.targetOf(line))
      reportMissingTarget(nodes_[line.value]);
  }

  void reportUnknown(const syntax::Node& node) {
    const Name unknown(node.value);
    if (reported_[unknown] || diagnostics_.fullAt(node.span.offset)) return;
    reported_[unknown] = true;
    const std::string_view name = program_.names[unknown];
    syntax::NearestWord nearest(name);
    for (const Name candidate : program_.names.keys()) {
      if (exists_[candidate]) nearest.consider(program_.names[candidate]);
    }

    Diagnostic& error = diagnostics_.error(
        node.span, fmt::format("unknown register {}: no 'let' or 'read' gives it a value", quote(name)));
    if (hasWord(node.span.in(source_), {"then", "goto"})) {
      error.note({}, std::string(kAdviceOnThen));
    } else if (hasWord(node.span.in(source_), {"and", "or", "not", "mod"})) {
      error.note({}, "'and', 'or', 'not' and 'mod' are written '&&', '||', '!' and '%'");
    } else if (!nearest.best().empty()) {
      error.mend(node.span, std::string(nearest.best()),
                 fmt::format("did you mean {}?", quote(nearest.best())));
    }
  }

  void reportMissingTarget(const syntax::Node& target) {
    const double wanted = program_.numbers[target.value];
    const Line& nearest = *std::min_element(program_.lines.begin(), program_.lines.end(),
                                            [wanted](const Line& left, const Line& right) {
                                              return std::abs(static_cast<double>(left.number) - wanted) <
                                                     std::abs(static_cast<double>(right.number) - wanted);
                                            });
    diagnostics_.error(target.span, fmt::format("there is no line {} to go to", wanted))
        .note(nearest.span, fmt::format("the nearest is line {}", nearest.number));
  }

  const Program& program_;
  const syntax::Expressions& nodes_;
  const Source& source_;
  Diagnostics& diagnostics_;
  Table<Name, bool> exists_;
  Table<Name, bool> reported_;
};

}  // namespace

void check(const Program& program, const Source& source, const Options& options, Diagnostics& diagnostics) {
  if (!diagnostics.stopped()) Checker(program, source, diagnostics).run(options.basicIf);
  if (!diagnostics.hasErrors()) warn(program, source, options, diagnostics);
  nameLines(source, diagnostics);
}

}  // namespace whilec::lang::basic
