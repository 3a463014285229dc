#include "pseudo.h"

int main() {
  I v_limite{};
  I v_n{};
  I v_trovati{};
  v_limite = read_I();
  v_n = 1;
  while (v_n <= v_limite) {
    S v_cifre{};
    I v_resto{};
    v_resto = v_n;
    while (v_resto > 0) {
      if (rem(v_resto, 2) == 0) {
        v_cifre.insert(0, "0");
      } else {
        v_cifre.insert(0, "1");
      }
      v_resto = quot(v_resto, 2);
    }
    if ((I)(v_cifre.find("111") != S::npos) == 0) {
      v_trovati = (I)((unsigned)v_trovati + (unsigned)1);
    }
    v_n = (I)((unsigned)v_n + (unsigned)1);
  }
  printf("%d", v_trovati);
  fputs("\n", stdout);
}
