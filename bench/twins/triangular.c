#include "basic.h"

int main(void) {
  double v_best = 0;
  double v_count = 0;
  double v_d = 0;
  double v_limit = 0;
  double v_most = 0;
  double v_n = 0;
  double v_t = 0;
  L10: { double w; if (scanf("%lf", &w) != 1) fail(); v_limit = w; }
  L20: v_n = v_n + 1.0;
  L30: v_t = v_t + v_n;
  L40: v_count = 0.0;
  L50: v_d = 1.0;
  L60: if (!((v_d * v_d) > v_t)) goto L80;
  L70: goto L140;
  L80: if (!(rem(v_t, v_d) == 0.0)) goto L100;
  L90: v_count = v_count + 2.0;
  L100: if (!((v_d * v_d) == v_t)) goto L120;
  L110: v_count = v_count - 1.0;
  L120: v_d = v_d + 1.0;
  L130: goto L60;
  L140: if (!(v_count <= v_most)) goto L160;
  L150: goto L180;
  L160: v_most = v_count;
  L170: v_best = v_t;
  L180: if (!(v_n < v_limit)) goto L200;
  L190: goto L20;
  L200: show(v_best);
  L210: fputs(" ", stdout);
  L220: show(v_most);
  L230: fputs("\n", stdout);
  return 0;
}
