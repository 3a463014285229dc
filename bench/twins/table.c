#include "basic.h"

int main(void) {
  double v_a = 0;
  double v_c = 0;
  double v_i = 0;
  double v_n = 0;
  double v_s = 0;
  L10: { double w; if (scanf("%lf", &w) != 1) fail(); v_n = w; }
  L20: v_a = 1.0;
  L30: v_i = 1.0;
  L40: if (!((v_a * v_i) > v_n)) goto L60;
  L50: v_c = v_c + 1.0;
  L60: v_s = v_s + (v_a * v_i);
  L70: v_i = v_i + 1.0;
  L80: if (!(v_i <= v_n)) goto L100;
  L90: goto L40;
  L100: v_a = v_a + 1.0;
  L110: if (!(v_a <= v_n)) goto L130;
  L120: goto L30;
  L130: show(v_c);
  L140: fputs(" ", stdout);
  L150: show(v_s);
  return 0;
}
