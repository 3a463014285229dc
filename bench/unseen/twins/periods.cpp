#include "pseudo.h"

int main() {
  I v_limite{};
  I v_n{};
  I v_radice{};
  I v_dispari{};
  v_limite = read_I();
  v_n = 2;
  while (v_n <= v_limite) {
    while ((I)((unsigned)(I)((unsigned)v_radice + (unsigned)1) * (unsigned)(I)((unsigned)v_radice + (unsigned)1)) <= v_n) {
      v_radice = (I)((unsigned)v_radice + (unsigned)1);
    }
    if ((I)((unsigned)v_radice * (unsigned)v_radice) != v_n) {
      I v_m{};
      I v_d{};
      I v_a{};
      I v_periodo{};
      v_d = 1;
      v_a = v_radice;
      while (v_a != (I)((unsigned)2 * (unsigned)v_radice)) {
        v_m = (I)((unsigned)(I)((unsigned)v_d * (unsigned)v_a) - (unsigned)v_m);
        v_d = quot((I)((unsigned)v_n - (unsigned)(I)((unsigned)v_m * (unsigned)v_m)), v_d);
        v_a = quot((I)((unsigned)v_radice + (unsigned)v_m), v_d);
        v_periodo = (I)((unsigned)v_periodo + (unsigned)1);
      }
      if (rem(v_periodo, 2) == 1) {
        v_dispari = (I)((unsigned)v_dispari + (unsigned)1);
      }
    }
    v_n = (I)((unsigned)v_n + (unsigned)1);
  }
  printf("%d", v_dispari);
  fputs("\n", stdout);
}
