#include "pseudo.h"

int main() {
  I v_limite{};
  I v_n{};
  I v_fattori{};
  I v_somma{};
  v_limite = read_I();
  v_n = 2;
  while (v_n < v_limite) {
    I v_resto{};
    I v_d{};
    v_resto = v_n;
    v_d = 2;
    while ((I)((unsigned)v_d * (unsigned)v_d) <= v_resto) {
      if (rem(v_resto, v_d) == 0) {
        v_resto = quot(v_resto, v_d);
        v_fattori = (I)((unsigned)v_fattori + (unsigned)1);
      } else {
        v_d = (I)((unsigned)v_d + (unsigned)1);
      }
    }
    v_somma = (I)((unsigned)v_somma + (unsigned)v_resto);
    v_n = (I)((unsigned)v_n + (unsigned)1);
  }
  printf("%d", v_fattori);
  fputs(S(" ").c_str(), stdout);
  printf("%d", v_somma);
  fputs(S("\n").c_str(), stdout);
}
