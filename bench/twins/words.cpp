#include "pseudo.h"

int main() {
  S v_testo{};
  S v_ultima{};
  I v_giri{};
  I v_ripetute{};
  v_giri = read_I();
  v_testo = read_S();
  while (v_giri > 0) {
    S v_resto{};
    S v_parola{};
    v_resto = (drop_left(v_testo, rem(v_giri, 5)) + text((C)' '));
    while (v_resto != S("")) {
      if (at(v_resto, 0) == (C)' ') {
        if (v_parola > v_ultima) {
          v_ultima = v_parola;
        }
        v_ripetute = (I)((unsigned)v_ripetute + (unsigned)(I)(v_resto.find(v_parola) != S::npos));
        v_parola.clear();
      } else {
        if (const C c = at(v_resto, 0)) v_parola += c;
      }
      v_resto.erase(0, upto(v_resto, 1));
    }
    v_giri = (I)((unsigned)v_giri - (unsigned)1);
  }
  printf("%d", v_ripetute);
  fputs((S(" ") + (v_ultima + S("\n"))).c_str(), stdout);
}
