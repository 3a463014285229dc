#include "pseudo.h"

int main() {
  I v_limite{};
  I v_importo{};
  I v_pezzi{};
  R v_totale{};
  v_limite = read_I();
  v_importo = 1;
  while (v_importo <= v_limite) {
    I v_resto{};
    v_pezzi = quot(v_importo, 100);
    v_resto = rem(v_importo, 100);
    v_pezzi = (I)((unsigned)v_pezzi + (unsigned)quot(v_resto, 50));
    v_resto = rem(v_resto, 50);
    v_pezzi = (I)((unsigned)v_pezzi + (unsigned)quot(v_resto, 20));
    v_resto = rem(v_resto, 20);
    v_pezzi = (I)((unsigned)v_pezzi + (unsigned)quot(v_resto, 10));
    v_resto = rem(v_resto, 10);
    v_pezzi = (I)((unsigned)v_pezzi + (unsigned)quot(v_resto, 5));
    v_resto = rem(v_resto, 5);
    v_pezzi = (I)((unsigned)v_pezzi + (unsigned)(I)((unsigned)quot(v_resto, 2) + (unsigned)rem(v_resto, 2)));
    v_totale = v_totale + v_pezzi;
    v_importo = (I)((unsigned)v_importo + (unsigned)1);
  }
  show(v_totale / v_limite);
  fputs("\n", stdout);
}
