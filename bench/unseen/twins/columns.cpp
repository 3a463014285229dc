#include "pseudo.h"

int main() {
  I v_quante{};
  I v_colonna{};
  I v_trovate{};
  S v_ultimo{};
  v_quante = read_I();
  v_colonna = 1;
  while (v_colonna <= v_quante) {
    S v_nome{};
    I v_n{};
    v_n = v_colonna;
    while (v_n > 0) {
      C v_lettera{};
      v_lettera = (I)((unsigned)(C)'A' + (unsigned)rem((I)((unsigned)v_n - (unsigned)1), 26));
      if (const C c = v_lettera) v_nome.insert(v_nome.begin(), c);
      v_n = quot((I)((unsigned)v_n - (unsigned)1), 26);
    }
    if ((I)(v_nome.find(S("AB")) != S::npos) == 1) {
      v_trovate = (I)((unsigned)v_trovate + (unsigned)1);
    }
    if (v_nome > v_ultimo) {
      v_ultimo = v_nome;
    }
    v_colonna = (I)((unsigned)v_colonna + (unsigned)1);
  }
  printf("%d", v_trovate);
  fputs(" ", stdout);
  fputs(v_ultimo.c_str(), stdout);
  fputs("\n", stdout);
}
