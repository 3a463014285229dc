#include "pseudo.h"

int main() {
  I v_passi{};
  I v_rimbalzi{};
  R v_dt{};
  R v_altezza{};
  R v_velocita{};
  v_passi = read_I();
  v_dt = read_R();
  v_altezza = 10;
  while (v_passi > 0) {
    v_velocita = (v_velocita - ((9.81 + (0.01 * v_velocita)) * v_dt));
    v_altezza = (v_altezza + (v_velocita * v_dt));
    if (v_altezza < 0) {
      v_altezza = (0 - v_altezza);
      v_velocita = (1 - (0.9 * v_velocita));
      v_rimbalzi = (I)((unsigned)v_rimbalzi + (unsigned)1);
    }
    v_passi = (I)((unsigned)v_passi - (unsigned)1);
  }
  printf("%d", v_rimbalzi);
  fputs(S(" ").c_str(), stdout);
  show(v_altezza);
  fputs(S("\n").c_str(), stdout);
}
