#include "basic.h"

int main(void) {
  double v_limit = 0;
  double v_n = 0;
  double v_sum = 0;
  double v_whole = 0;
  L10: { double w; if (scanf("%lf", &w) != 1) fail(); v_limit = w; }
  L20: v_whole = 1.0;
  L30: v_n = 1.0;
  L40: v_sum = v_sum + (1.0 / nz(v_n));
  L50: if (!(v_sum < v_whole)) goto L70;
  L60: goto L100;
  L70: show(v_n);
  L80: fputs("\n", stdout);
  L90: v_whole = v_whole + 1.0;
  L100: v_n = v_n + 1.0;
  L110: if (!(v_n <= v_limit)) goto L130;
  L120: goto L40;
  L130: show(v_sum);
  L140: fputs("\n", stdout);
  return 0;
}
