#include "pseudo.h"

int main() {
  I v_righe{};
  I v_risparmio{};
  S v_codice{};
  v_righe = read_I();
  while (v_righe > 0) {
    S v_riga{};
    I v_i{};
    v_riga = read_S();
    v_codice.clear();
    while (at(v_riga, v_i) != 0) {
      C v_lettera{};
      C v_cifra{};
      I v_volte{};
      v_lettera = at(v_riga, v_i);
      while ((at(v_riga, v_i) == v_lettera) && (v_volte < 9)) {
        v_volte = (I)((unsigned)v_volte + (unsigned)1);
        v_i = (I)((unsigned)v_i + (unsigned)1);
      }
      v_cifra = (I)((unsigned)(C)'0' + (unsigned)v_volte);
      if (const C c = v_cifra) v_codice += c;
      if (const C c = v_lettera) v_codice += c;
      v_risparmio = (I)((unsigned)v_risparmio + (unsigned)(I)((unsigned)v_volte - (unsigned)2));
    }
    v_righe = (I)((unsigned)v_righe - (unsigned)1);
  }
  fputs(v_codice.c_str(), stdout);
  fputs(" ", stdout);
  printf("%d", v_risparmio);
  fputs("\n", stdout);
}
