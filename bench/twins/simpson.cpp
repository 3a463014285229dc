#include "pseudo.h"

int main() {
  I v_n{};
  I v_i{};
  R v_passo{};
  R v_somma{};
  v_n = read_I();
  v_passo = 1.0 / v_n;
  v_somma = 1.5;
  v_i = 1;
  while (v_i < v_n) {
    R v_y{};
    v_y = 1.0 / (1.0 + (v_i * v_passo));
    if (rem(v_i, 2) == 1) {
      v_somma = v_somma + (4 * v_y);
    } else {
      v_somma = v_somma + (2 * v_y);
    }
    v_i = (I)((unsigned)v_i + (unsigned)1);
  }
  show((v_somma * v_passo) / 3);
  fputs("\n", stdout);
}
