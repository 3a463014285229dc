#include "pseudo.h"

int main() {
  I v_tazze{};
  I v_i{};
  I v_secondi{};
  I v_massimo{};
  v_tazze = read_I();
  while (v_i < v_tazze) {
    R v_gradi{};
    R v_stanza{};
    I v_attesa{};
    v_gradi = (I)((unsigned)70 + (unsigned)rem(v_i, 30));
    v_stanza = 15 + ((10.0 * v_i) / v_tazze);
    while (v_gradi > 40) {
      v_gradi = v_gradi - (0.001 * (v_gradi - v_stanza));
      v_attesa = (I)((unsigned)v_attesa + (unsigned)1);
    }
    if (v_attesa > v_massimo) {
      v_massimo = v_attesa;
    }
    v_secondi = (I)((unsigned)v_secondi + (unsigned)v_attesa);
    v_i = (I)((unsigned)v_i + (unsigned)1);
  }
  printf("%d", quot(v_secondi, v_tazze));
  fputs(" ", stdout);
  printf("%d", v_massimo);
  fputs("\n", stdout);
}
