#include "basic.h"

int main(void) {
  double v_a = 0;
  double v_count = 0;
  double v_d = 0;
  double v_i = 0;
  double v_limit = 0;
  double v_n = 0;
  L10: { double w; if (scanf("%lf", &w) != 1) fail(); v_limit = w; }
  L20: v_n = 1.0;
  L30: v_count = 0.0;
  L40: v_d = 1.0;
  L50: if (!(double)(rem(v_n, v_d) == 0.0)) goto L70;
  L60: v_count = (double)(v_count + 1.0);
  L70: v_d = (double)(v_d + 1.0);
  L80: if (!(double)(v_d <= v_n)) goto L100;
  L90: goto L50;
  L100: v_n = (double)(v_n + 1.0);
  L110: if (!(double)(v_n <= v_limit)) goto L130;
  L120: goto L40;
  L130: show(v_count);
  L140: fputs("\n", stdout);
  end: return 0;
}
