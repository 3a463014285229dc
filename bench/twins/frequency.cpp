#include "pseudo.h"

int main() {
  S v_testo{};
  I v_lunghezza{};
  C v_lettera{};
  v_testo = read_S();
  while (at(v_testo, v_lunghezza) != 0) {
    v_lunghezza = (I)((unsigned)v_lunghezza + (unsigned)1);
  }
  v_lettera = (C)'a';
  while (v_lettera <= (C)'z') {
    I v_volte{};
    I v_i{};
    while (v_i < v_lunghezza) {
      if (at(v_testo, v_i) == v_lettera) {
        v_volte = (I)((unsigned)v_volte + (unsigned)1);
      }
      v_i = (I)((unsigned)v_i + (unsigned)1);
    }
    if (const C c = v_lettera) putchar(c);
    printf("%d", v_volte);
    fputs("\n", stdout);
    v_lettera = (I)((unsigned)v_lettera + (unsigned)1);
  }
}
