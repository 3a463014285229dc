#include "pseudo.h"

int main() {
  I v_limite{};
  I v_n{};
  I v_trovati{};
  v_limite = read_I();
  while (v_n < v_limite) {
    S v_diritta{};
    S v_rovescia{};
    I v_resto{};
    v_resto = v_n;
    while (v_resto > 0) {
      C v_cifra{};
      v_cifra = (I)((unsigned)(C)'0' + (unsigned)rem(v_resto, 10));
      v_diritta = (text(v_cifra) + v_diritta);
      if (const C c = v_cifra) v_rovescia += c;
      v_resto = quot(v_resto, 10);
    }
    if (v_diritta == v_rovescia) {
      v_trovati = (I)((unsigned)v_trovati + (unsigned)1);
    }
    v_n = (I)((unsigned)v_n + (unsigned)1);
  }
  printf("%d", v_trovati);
  fputs(S("\n").c_str(), stdout);
}
