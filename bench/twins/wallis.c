#include "basic.h"

int main(void) {
  double v_k = 0;
  double v_product = 0;
  double v_square = 0;
  double v_terms = 0;
  L10: { double w; if (scanf("%lf", &w) != 1) fail(); v_terms = w; }
  L20: v_product = 1.0;
  L30: v_k = 1.0;
  L40: v_square = (4.0 * v_k) * v_k;
  L50: v_product = (v_product * v_square) / nz(v_square - 1.0);
  L60: v_k = v_k + 1.0;
  L70: if (!(v_k <= v_terms)) goto L90;
  L80: goto L40;
  L90: show(2.0 * v_product);
  L100: fputs("\n", stdout);
  return 0;
}
