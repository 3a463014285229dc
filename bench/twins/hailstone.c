#include "basic.h"

int main(void) {
  double v_best = 0;
  double v_length = 0;
  double v_limit = 0;
  double v_longest = 0;
  double v_start = 0;
  double v_x = 0;
  L10: { double w; if (scanf("%lf", &w) != 1) fail(); v_limit = w; }
  L20: v_start = 1.0;
  L30: v_x = v_start;
  L40: v_length = 0.0;
  L50: if (!(v_x == 1.0)) goto L70;
  L60: goto L140;
  L70: v_length = v_length + 1.0;
  L80: if (!(rem(v_x, 2.0) == 0.0)) goto L100;
  L90: goto L120;
  L100: v_x = 3.0 * v_x + 1.0;
  L110: goto L50;
  L120: v_x = v_x / 2.0;
  L130: goto L50;
  L140: if (!(v_length <= v_longest)) goto L160;
  L150: goto L180;
  L160: v_longest = v_length;
  L170: v_best = v_start;
  L180: v_start = v_start + 1.0;
  L190: if (!(v_start < v_limit)) goto L210;
  L200: goto L30;
  L210: show(v_best);
  L220: fputs(" ", stdout);
  L230: show(v_longest);
  L240: fputs("\n", stdout);
  return 0;
}
