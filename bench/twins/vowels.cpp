#include "pseudo.h"

int main() {
  S v_testo{};
  I v_giri{};
  I v_vocali{};
  I v_parole{};
  v_giri = read_I();
  v_testo = read_S();
  while (v_giri > 0) {
    I v_i{};
    C v_prima{};
    v_i = rem(v_giri, 7);
    v_prima = (C)' ';
    while (at(v_testo, v_i) != 0) {
      C v_c{};
      v_c = at(v_testo, v_i);
      if (v_c == (C)'a' || v_c == (C)'e' || v_c == (C)'i' || v_c == (C)'o' || v_c == (C)'u') {
        v_vocali = (I)((unsigned)v_vocali + (unsigned)1);
      }
      if (v_c != (C)' ' && v_prima == (C)' ') {
        v_parole = (I)((unsigned)v_parole + (unsigned)1);
      }
      v_prima = v_c;
      v_i = (I)((unsigned)v_i + (unsigned)1);
    }
    v_giri = (I)((unsigned)v_giri - (unsigned)1);
  }
  printf("%d", v_vocali);
  fputs(S(" ").c_str(), stdout);
  printf("%d", v_parole);
  fputs(S("\n").c_str(), stdout);
}
