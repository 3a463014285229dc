#include "pseudo.h"

int main() {
  I v_quante{};
  I v_sicure{};
  v_quante = read_I();
  while (v_quante > 0) {
    S v_parola{};
    I v_i{};
    I v_minuscole{};
    I v_maiuscole{};
    I v_cifre{};
    v_parola = read_S();
    while (at(v_parola, v_i) != 0) {
      C v_c{};
      v_c = at(v_parola, v_i);
      if ((v_c >= (C)'a') && (v_c <= (C)'z')) {
        v_minuscole = (I)((unsigned)v_minuscole + (unsigned)1);
      }
      if ((v_c >= (C)'A') && (v_c <= (C)'Z')) {
        v_maiuscole = (I)((unsigned)v_maiuscole + (unsigned)1);
      }
      if ((v_c >= (C)'0') && (v_c <= (C)'9')) {
        v_cifre = (I)((unsigned)v_cifre + (unsigned)1);
      }
      v_i = (I)((unsigned)v_i + (unsigned)1);
    }
    if (((((v_i >= 8) && (v_minuscole > 0)) && (v_maiuscole > 0)) && (v_cifre > 0)) && ((I)(v_parola.find(S("123")) != S::npos) == 0)) {
      v_sicure = (I)((unsigned)v_sicure + (unsigned)1);
    }
    v_quante = (I)((unsigned)v_quante - (unsigned)1);
  }
  printf("%d", v_sicure);
  fputs("\n", stdout);
}
