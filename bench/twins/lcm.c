#include "basic.h"

int main(void) {
  double v_a = 0;
  double v_b = 0;
  double v_limit = 0;
  double v_sum = 0;
  double v_x = 0;
  double v_y = 0;
  L10: { double w; if (scanf("%lf", &w) != 1) fail(); v_limit = w; }
  L20: v_a = 1.0;
  L30: v_b = 1.0;
  L40: v_x = v_a;
  L50: v_y = v_b;
  L60: if (!(v_x == v_y)) goto L80;
  L70: goto L140;
  L80: if (!(v_x > v_y)) goto L100;
  L90: goto L120;
  L100: v_y = v_y - v_x;
  L110: goto L60;
  L120: v_x = v_x - v_y;
  L130: goto L60;
  L140: v_sum = v_sum + ((v_a * v_b) / nz(v_x));
  L150: v_b = v_b + 1.0;
  L160: if (!(v_b <= v_limit)) goto L180;
  L170: goto L40;
  L180: v_a = v_a + 1.0;
  L190: if (!(v_a <= v_limit)) goto L210;
  L200: goto L30;
  L210: show(v_sum);
  L220: fputs("\n", stdout);
  return 0;
}
