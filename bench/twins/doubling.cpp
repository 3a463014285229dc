#include "pseudo.h"

int main() {
  I v_esponente{};
  I v_i{};
  I v_somma{};
  S v_numero{};
  v_esponente = read_I();
  v_numero = S("1");
  while (v_esponente > 0) {
    S v_doppio{};
    I v_riporto{};
    C v_cifra{};
    v_i = 0;
    while (at(v_numero, v_i) != 0) {
      v_riporto = (I)((unsigned)v_riporto + (unsigned)(I)((unsigned)2 * (unsigned)(C)((unsigned)at(v_numero, v_i) - (unsigned)'0')));
      v_cifra = (I)((unsigned)'0' + (unsigned)rem(v_riporto, 10));
      if (const C c = v_cifra) v_doppio += c;
      v_riporto = quot(v_riporto, 10);
      v_i = (I)((unsigned)v_i + (unsigned)1);
    }
    if (v_riporto > 0) {
      v_doppio += '1';
    }
    v_numero = v_doppio;
    v_esponente = (I)((unsigned)v_esponente - (unsigned)1);
  }
  v_i = 0;
  while (at(v_numero, v_i) != 0) {
    v_somma = (I)((unsigned)v_somma + (unsigned)(C)((unsigned)at(v_numero, v_i) - (unsigned)'0'));
    v_i = (I)((unsigned)v_i + (unsigned)1);
  }
  printf("%d", v_somma);
  fputs("\n", stdout);
}
