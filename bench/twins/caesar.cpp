#include "pseudo.h"

int main() {
  S v_testo{};
  S v_cifrato{};
  C v_c{};
  I v_giri{};
  I v_i{};
  I v_trovati{};
  v_giri = read_I();
  v_testo = read_S();
  while (v_giri > (I)(0)) {
    v_cifrato = S("");
    v_i = (I)(0);
    v_c = at(v_testo, (I)(0));
    while (v_c != (I)(0)) {
      if ((v_c >= (C)'a') && (v_c <= (C)'z')) {
        v_c = (C)(I)((unsigned)(C)'a' + (unsigned)(I)rem((I)((unsigned)(C)((unsigned)v_c - (unsigned)(C)'a') + (unsigned)(I)(7)), (I)(26)));
      }
      v_cifrato += text(v_c);
      v_i = (I)((unsigned)v_i + (unsigned)(I)(1));
      v_c = at(v_testo, v_i);
    }
    v_trovati = (I)((unsigned)v_trovati + (unsigned)(I)(drop_left(v_cifrato, (I)(3)).find(S("volpe")) != S::npos));
    v_testo = v_cifrato;
    v_giri = (I)((unsigned)v_giri - (unsigned)(I)(1));
  }
  printf("%d", v_trovati);
  fputs((S(" ") + (v_testo + S("\n"))).c_str(), stdout);
}
