#include "pseudo.h"

int main() {
  I v_quanti{};
  I v_i{};
  I v_lettere{};
  S v_simboli{};
  v_quanti = read_I();
  v_simboli = S("MDCLXVI");
  while (v_i < v_quanti) {
    S v_romano{};
    I v_n{};
    I v_valore{};
    I v_posto{};
    v_n = (I)((unsigned)rem(v_i, 3999) + (unsigned)1);
    v_valore = 1000;
    while (v_n > 0) {
      while (v_n >= v_valore) {
        if (const C c = at(v_simboli, v_posto)) v_romano += c;
        v_n = (I)((unsigned)v_n - (unsigned)v_valore);
      }
      if (rem(v_posto, 2) == 0) {
        v_valore = quot(v_valore, 2);
      } else {
        v_valore = quot(v_valore, 5);
      }
      v_posto = (I)((unsigned)v_posto + (unsigned)1);
    }
    v_posto = 0;
    while (at(v_romano, v_posto) != 0) {
      v_posto = (I)((unsigned)v_posto + (unsigned)1);
    }
    v_lettere = (I)((unsigned)v_lettere + (unsigned)v_posto);
    v_i = (I)((unsigned)v_i + (unsigned)1);
  }
  printf("%d", v_lettere);
  fputs("\n", stdout);
}
