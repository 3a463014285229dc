#include "pseudo.h"

int main() {
  I v_limite{};
  I v_a{};
  I v_b{};
  I v_c{};
  I v_nessuna{};
  I v_una{};
  I v_due{};
  v_limite = read_I();
  v_a = 1;
  while (v_a <= v_limite) {
    v_b = (I)((unsigned)0 - (unsigned)v_limite);
    while (v_b <= v_limite) {
      v_c = (I)((unsigned)0 - (unsigned)v_limite);
      while (v_c <= v_limite) {
        I v_delta{};
        v_delta = (I)((unsigned)(I)((unsigned)v_b * (unsigned)v_b) - (unsigned)(I)((unsigned)4 * (unsigned)(I)((unsigned)v_a * (unsigned)v_c)));
        if (v_delta < 0) {
          v_nessuna = (I)((unsigned)v_nessuna + (unsigned)1);
        } else {
          if (v_delta == 0) {
            v_una = (I)((unsigned)v_una + (unsigned)1);
          } else {
            v_due = (I)((unsigned)v_due + (unsigned)1);
          }
        }
        v_c = (I)((unsigned)v_c + (unsigned)1);
      }
      v_b = (I)((unsigned)v_b + (unsigned)1);
    }
    v_a = (I)((unsigned)v_a + (unsigned)1);
  }
  printf("%d", v_nessuna);
  fputs(" ", stdout);
  printf("%d", v_una);
  fputs(" ", stdout);
  printf("%d", v_due);
  fputs("\n", stdout);
}
