#include "pseudo.h"

int main() {
  I v_quante{};
  I v_n{};
  I v_corrette{};
  v_quante = read_I();
  while (v_n < v_quante) {
    S v_testo{};
    I v_resto{};
    I v_i{};
    I v_aperte{};
    v_resto = v_n;
    while (v_i < 20) {
      if (rem(v_resto, 2) == 1) {
        v_testo += '(';
      } else {
        v_testo += ')';
      }
      v_resto = quot(v_resto, 2);
      v_i = (I)((unsigned)v_i + (unsigned)1);
    }
    v_i = 0;
    while (at(v_testo, v_i) != 0 && v_aperte >= 0) {
      if (at(v_testo, v_i) == '(') {
        v_aperte = (I)((unsigned)v_aperte + (unsigned)1);
      } else {
        v_aperte = (I)((unsigned)v_aperte - (unsigned)1);
      }
      v_i = (I)((unsigned)v_i + (unsigned)1);
    }
    if (v_aperte == 0) {
      v_corrette = (I)((unsigned)v_corrette + (unsigned)1);
    }
    v_n = (I)((unsigned)v_n + (unsigned)1);
  }
  printf("%d", v_corrette);
  fputs("\n", stdout);
}
