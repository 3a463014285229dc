#include "basic.h"

int main(void) {
  double v_chicks = 0;
  double v_cocks = 0;
  double v_hens = 0;
  double v_n = 0;
  double v_ways = 0;
  L10: { double w; if (scanf("%lf", &w) != 1) fail(); v_n = w; }
  L20: v_cocks = 0.0;
  L30: v_hens = 0.0;
  L40: v_chicks = (v_n - v_cocks) - v_hens;
  L50: if (!((rem(v_chicks, 3.0) == 0.0) && ((((5.0 * v_cocks) + (3.0 * v_hens)) + (v_chicks / 3.0)) == v_n))) goto L70;
  L60: v_ways = v_ways + 1.0;
  L70: v_hens = v_hens + 1.0;
  L80: if (!((3.0 * v_hens) <= v_n)) goto L100;
  L90: goto L40;
  L100: v_cocks = v_cocks + 1.0;
  L110: if (!((5.0 * v_cocks) <= v_n)) goto L130;
  L120: goto L30;
  L130: show(v_ways);
  L140: fputs("\n", stdout);
  return 0;
}
