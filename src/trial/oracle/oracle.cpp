#include "trial/oracle/oracle.h"

#include "trial/oracle/world.h"

namespace whilec::trial {

std::optional<Expected> interpret(const Program& program, const Source& source, Diagnostics& diagnostics) {
  World world(program.input);
  try {
    bool valid = false;
    switch (program.language) {
      case lang::Language::While: valid = interpretWhile(source, *program.dialect, diagnostics, world); break;
      case lang::Language::Basic: valid = interpretBasic(source, program.basicIf, diagnostics, world); break;
      case lang::Language::Pseudo: valid = interpretPseudo(source, diagnostics, world); break;
    }
    if (!valid) return std::nullopt;
    return Expected{Ending::Finished, world.takeOutput()};
  } catch (const Stop& stop) {
    return Expected{stop.ending, world.takeOutput()};
  }
}

}  // namespace whilec::trial
