#include "pseudo.h"

int main() {
  I v_limite{};
  I v_a{};
  I v_b{};
  I v_c{};
  I v_acuti{};
  I v_retti{};
  I v_ottusi{};
  v_limite = read_I();
  v_a = 1;
  while (v_a <= v_limite) {
    v_b = v_a;
    while (v_b <= v_limite) {
      v_c = v_b;
      while (v_c <= v_limite && v_c < (I)((unsigned)v_a + (unsigned)v_b)) {
        if ((I)((unsigned)v_c * (unsigned)v_c) < (I)((unsigned)(I)((unsigned)v_a * (unsigned)v_a) + (unsigned)(I)((unsigned)v_b * (unsigned)v_b))) {
          v_acuti = (I)((unsigned)v_acuti + (unsigned)1);
        } else {
          if ((I)((unsigned)v_c * (unsigned)v_c) == (I)((unsigned)(I)((unsigned)v_a * (unsigned)v_a) + (unsigned)(I)((unsigned)v_b * (unsigned)v_b))) {
            v_retti = (I)((unsigned)v_retti + (unsigned)1);
          } else {
            v_ottusi = (I)((unsigned)v_ottusi + (unsigned)1);
          }
        }
        v_c = (I)((unsigned)v_c + (unsigned)1);
      }
      v_b = (I)((unsigned)v_b + (unsigned)1);
    }
    v_a = (I)((unsigned)v_a + (unsigned)1);
  }
  printf("%d", v_acuti);
  fputs(" ", stdout);
  printf("%d", v_retti);
  fputs(" ", stdout);
  printf("%d", v_ottusi);
  fputs("\n", stdout);
}
