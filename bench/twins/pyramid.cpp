#include "pseudo.h"

int main() {
  I v_altezza{};
  I v_riga{};
  v_altezza = read_I();
  v_riga = 1;
  while (v_riga <= v_altezza) {
    I v_i{};
    while (v_i < (I)((unsigned)v_altezza - (unsigned)v_riga)) {
      putchar(' ');
      v_i = (I)((unsigned)v_i + (unsigned)1);
    }
    v_i = 0;
    while (v_i < (I)((unsigned)(I)((unsigned)2 * (unsigned)v_riga) - (unsigned)1)) {
      putchar('*');
      v_i = (I)((unsigned)v_i + (unsigned)1);
    }
    putchar('\n');
    v_riga = (I)((unsigned)v_riga + (unsigned)1);
  }
}
