#include "pseudo.h"

int main() {
  I v_passi{};
  I v_i{};
  I v_quando{};
  R v_dt{};
  R v_sani{};
  R v_malati{};
  R v_guariti{};
  R v_picco{};
  v_passi = read_I();
  v_dt = 160.0 / v_passi;
  v_sani = 0.999;
  v_malati = 0.001;
  while (v_i < v_passi) {
    R v_contagi{};
    R v_guarigioni{};
    v_contagi = ((0.3 * v_sani) * v_malati) * v_dt;
    v_guarigioni = (0.1 * v_malati) * v_dt;
    v_sani = v_sani - v_contagi;
    v_malati = (v_malati + v_contagi) - v_guarigioni;
    v_guariti = v_guariti + v_guarigioni;
    if (v_malati > v_picco) {
      v_picco = v_malati;
      v_quando = v_i;
    }
    v_i = (I)((unsigned)v_i + (unsigned)1);
  }
  show(v_picco);
  fputs(" ", stdout);
  show(v_quando * v_dt);
  fputs(" ", stdout);
  show(v_guariti);
  fputs("\n", stdout);
}
