#include "pseudo.h"

int main() {
  I v_lunghezza{};
  I v_seme{};
  I v_i{};
  I v_salto{};
  I v_minima{};
  I v_migliore{};
  S v_basi{};
  S v_dna{};
  v_lunghezza = read_I();
  v_basi = S("ACGT");
  v_seme = 1;
  while (v_i < (I)((unsigned)2 * (unsigned)v_lunghezza)) {
    v_seme = rem((I)((unsigned)(I)((unsigned)v_seme * (unsigned)75) + (unsigned)74), 65537);
    if (const C c = at(v_basi, rem(v_seme, 4))) v_dna += c;
    v_i = (I)((unsigned)v_i + (unsigned)1);
  }
  v_minima = v_lunghezza;
  v_salto = 1;
  while (v_salto < v_lunghezza) {
    I v_diverse{};
    v_i = 0;
    while (v_i < v_lunghezza) {
      if (at(v_dna, v_i) != at(v_dna, (I)((unsigned)v_i + (unsigned)v_salto))) {
        v_diverse = (I)((unsigned)v_diverse + (unsigned)1);
      }
      v_i = (I)((unsigned)v_i + (unsigned)1);
    }
    if (v_diverse < v_minima) {
      v_minima = v_diverse;
      v_migliore = v_salto;
    }
    v_salto = (I)((unsigned)v_salto + (unsigned)1);
  }
  printf("%d", v_migliore);
  fputs(" ", stdout);
  printf("%d", v_minima);
  fputs("\n", stdout);
}
