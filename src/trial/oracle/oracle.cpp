#include "trial/oracle/oracle.h"

#include "trial/oracle/world.h"

namespace whilec::trial {

std::optional<Expected> interpret(const Program& program, const Source& source, Diagnostics& diagnostics) {
  const syntax::Syntax syntax = lang::read(source, {program.language, program.dialect, program.basicIf});
  for (const syntax::Error& error : syntax.errors) diagnostics.add(error.diagnostic);
  if (!syntax.errors.empty()) return std::nullopt;
  World world(program.input);
  try {
    switch (program.language) {
      case lang::Language::While: interpretWhile(syntax, *program.dialect, world); break;
      case lang::Language::Basic: interpretBasic(syntax, world); break;
      case lang::Language::Pseudo: interpretPseudo(syntax, world); break;
    }
    return Expected{Ending::Finished, world.takeOutput()};
  } catch (const Stop& stop) {
    return Expected{stop.ending, world.takeOutput()};
  }
}

}  // namespace whilec::trial
