#include "pseudo.h"

int main() {
  I v_limite{};
  I v_n{};
  v_limite = read_I();
  v_n = 1;
  while (v_n < v_limite) {
    I v_resto{};
    I v_somma{};
    v_resto = v_n;
    while (v_resto > 0) {
      I v_k{};
      I v_fattoriale{};
      v_fattoriale = 1;
      v_k = rem(v_resto, 10);
      while (v_k > 1) {
        v_fattoriale = (I)((unsigned)v_fattoriale * (unsigned)v_k);
        v_k = (I)((unsigned)v_k - (unsigned)1);
      }
      v_somma = (I)((unsigned)v_somma + (unsigned)v_fattoriale);
      v_resto = quot(v_resto, 10);
    }
    if (v_somma == v_n) {
      printf("%d", v_n);
      fputs("\n", stdout);
    }
    v_n = (I)((unsigned)v_n + (unsigned)1);
  }
}
