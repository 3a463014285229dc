#include "pseudo.h"

int main() {
  S v_termine{};
  I v_passi{};
  I v_i{};
  v_passi = read_I();
  v_termine = S("1");
  while (v_passi > 0) {
    S v_prossimo{};
    v_i = 0;
    while (at(v_termine, v_i) != 0) {
      C v_cifra{};
      C v_quante{};
      v_cifra = at(v_termine, v_i);
      v_quante = (C)'0';
      while (at(v_termine, v_i) == v_cifra) {
        v_quante = (I)((unsigned)v_quante + (unsigned)1);
        v_i = (I)((unsigned)v_i + (unsigned)1);
      }
      if (const C c = v_quante) v_prossimo += c;
      if (const C c = v_cifra) v_prossimo += c;
    }
    v_termine = v_prossimo;
    v_passi = (I)((unsigned)v_passi - (unsigned)1);
  }
  printf("%d", v_i);
  fputs(S(" ").c_str(), stdout);
  printf("%d", (I)(v_termine.find(S("3113112")) != S::npos));
  fputs(S("\n").c_str(), stdout);
}
