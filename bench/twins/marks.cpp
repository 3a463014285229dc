#include "pseudo.h"

int main() {
  I v_studenti{};
  I v_i{};
  I v_seme{};
  I v_promossi{};
  R v_somma{};
  R v_quadrati{};
  R v_media{};
  v_studenti = read_I();
  v_seme = 7;
  while (v_i < v_studenti) {
    R v_voto{};
    v_seme = rem((I)((unsigned)(I)((unsigned)v_seme * (unsigned)1366) + (unsigned)150889), 714025);
    v_voto = 1 + ((9.0 * v_seme) / 714025);
    v_somma = v_somma + v_voto;
    v_quadrati = v_quadrati + (v_voto * v_voto);
    if (v_voto >= 6) {
      v_promossi = (I)((unsigned)v_promossi + (unsigned)1);
    }
    v_i = (I)((unsigned)v_i + (unsigned)1);
  }
  v_media = v_somma / v_studenti;
  show(v_media);
  fputs(" ", stdout);
  show((v_quadrati / v_studenti) - (v_media * v_media));
  fputs(" ", stdout);
  printf("%d", v_promossi);
  fputs("\n", stdout);
}
