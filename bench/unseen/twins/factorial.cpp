#include "pseudo.h"

int main() {
  I v_n{};
  I v_k{};
  I v_somma{};
  S v_numero{};
  v_n = read_I();
  v_numero = S("1");
  v_k = 2;
  while (v_k <= v_n) {
    S v_prodotto{};
    I v_riporto{};
    I v_i{};
    while ((at(v_numero, v_i) != 0) || (v_riporto > 0)) {
      C v_cifra{};
      if (at(v_numero, v_i) != 0) {
        v_riporto = (I)((unsigned)v_riporto + (unsigned)(I)((unsigned)v_k * (unsigned)(C)((unsigned)at(v_numero, v_i) - (unsigned)(C)'0')));
      }
      v_cifra = (I)((unsigned)(C)'0' + (unsigned)rem(v_riporto, 10));
      if (const C c = v_cifra) v_prodotto += c;
      v_riporto = quot(v_riporto, 10);
      v_i = (I)((unsigned)v_i + (unsigned)1);
    }
    v_numero = v_prodotto;
    v_k = (I)((unsigned)v_k + (unsigned)1);
  }
  while (v_numero != S("")) {
    v_somma = (I)((unsigned)v_somma + (unsigned)(C)((unsigned)at(v_numero, 0) - (unsigned)(C)'0'));
    v_numero.erase(0, upto(v_numero, 1));
  }
  printf("%d", v_somma);
  fputs("\n", stdout);
}
