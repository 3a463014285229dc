#include "pseudo.h"

int main() {
  I v_partite{};
  I v_seme{};
  I v_mia{};
  I v_vinte{};
  I v_perse{};
  I v_pari{};
  v_partite = read_I();
  v_seme = 11;
  while (v_partite > 0) {
    I v_sua{};
    v_seme = rem((I)((unsigned)(I)((unsigned)v_seme * (unsigned)421) + (unsigned)54773), 259200);
    v_sua = quot((I)((unsigned)v_seme * (unsigned)3), 259200);
    if (v_mia == v_sua) {
      v_pari = (I)((unsigned)v_pari + (unsigned)1);
    } else {
      if (rem((I)((unsigned)v_sua + (unsigned)1), 3) == v_mia) {
        v_vinte = (I)((unsigned)v_vinte + (unsigned)1);
      } else {
        v_perse = (I)((unsigned)v_perse + (unsigned)1);
        v_mia = rem((I)((unsigned)v_sua + (unsigned)1), 3);
      }
    }
    v_partite = (I)((unsigned)v_partite - (unsigned)1);
  }
  printf("%d", v_vinte);
  fputs(" ", stdout);
  printf("%d", v_perse);
  fputs(" ", stdout);
  printf("%d", v_pari);
  fputs("\n", stdout);
}
