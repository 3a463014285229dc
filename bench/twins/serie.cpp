#include "pseudo.h"

int main() {
  I v_n{};
  I v_i{};
  R v_totale{};
  v_n = read_I();
  while (v_i < v_n) {
    R v_x{};
    R v_t{};
    R v_s{};
    I v_k{};
    v_x = v_i / 1000000.0;
    v_t = 1;
    v_k = 1;
    while (v_k < 16) {
      v_s = v_s + v_t;
      v_t = (v_t * v_x) / v_k;
      v_k = (I)((unsigned)v_k + (unsigned)1);
    }
    v_totale = v_totale + v_s;
    v_i = (I)((unsigned)v_i + (unsigned)1);
  }
  show(v_totale);
}
