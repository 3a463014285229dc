#include "pseudo.h"

int main() {
  I v_persone{};
  I v_i{};
  I v_oltre{};
  R v_totale{};
  v_persone = read_I();
  while (v_i < v_persone) {
    R v_reddito{};
    R v_imposta{};
    v_reddito = 5000 + ((95000.0 * v_i) / v_persone);
    if (v_reddito <= 28000) {
      v_imposta = v_reddito * 0.23;
    } else {
      if (v_reddito <= 50000) {
        v_imposta = 6440 + ((v_reddito - 28000) * 0.35);
      } else {
        v_imposta = 14140 + ((v_reddito - 50000) * 0.43);
      }
    }
    if (v_imposta > (v_reddito * 0.3)) {
      v_oltre = (I)((unsigned)v_oltre + (unsigned)1);
    }
    v_totale = v_totale + v_imposta;
    v_i = (I)((unsigned)v_i + (unsigned)1);
  }
  show(v_totale / v_persone);
  fputs(" ", stdout);
  printf("%d", v_oltre);
  fputs("\n", stdout);
}
