#include "basic.h"

int main(void) {
  double v_limit = 0;
  double v_n = 0;
  L10: { double w; if (scanf("%lf", &w) != 1) fail(); v_limit = w; }
  L20: v_n = 1.0;
  L30: if (!(rem(v_n, 3.0) == 0.0)) goto L50;
  L40: fputs("Fizz", stdout);
  L50: if (!(rem(v_n, 5.0) == 0.0)) goto L70;
  L60: fputs("Buzz", stdout);
  L70: if (!((rem(v_n, 3.0) != 0.0) && (rem(v_n, 5.0) != 0.0))) goto L90;
  L80: show(v_n);
  L90: fputs("\n", stdout);
  L100: v_n = v_n + 1.0;
  L110: if (!(v_n <= v_limit)) return 0;
  L120: goto L30;
  return 0;
}
