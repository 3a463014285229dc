#include "basic.h"

int main(void) {
  double v_i = 0;
  double v_sign = 0;
  double v_sum = 0;
  double v_terms = 0;
  L10: { double w; if (scanf("%lf", &w) != 1) fail(); v_terms = w; }
  L20: v_sign = 1.0;
  L30: v_sum = v_sum + v_sign / nz((2.0 * v_i + 1.0));
  L40: v_sign = -v_sign;
  L50: v_i = v_i + 1.0;
  L60: if (!(v_i < v_terms)) goto L80;
  L70: goto L30;
  L80: show(4.0 * v_sum);
  L90: fputs("\n", stdout);
  return 0;
}
