#include "basic.h"

int main(void) {
  double v_best = 0;
  double v_longest = 0;
  double v_shot = 0;
  double v_shots = 0;
  double v_t = 0;
  double v_vx = 0;
  double v_vy = 0;
  double v_x = 0;
  double v_y = 0;
  L10: { double w; if (scanf("%lf", &w) != 1) fail(); v_shots = w; }
  L20: v_shot = 1.0;
  L30: v_t = v_shot / nz(v_shots);
  L40: v_vx = (50.0 * (1.0 - (v_t * v_t))) / nz(1.0 + (v_t * v_t));
  L50: v_vy = (100.0 * v_t) / nz(1.0 + (v_t * v_t));
  L60: v_x = 0.0;
  L70: v_y = 0.0;
  L80: v_x = v_x + (v_vx * 0.001);
  L90: v_y = v_y + (v_vy * 0.001);
  L100: v_vx = v_vx - ((0.1 * v_vx) * 0.001);
  L110: v_vy = v_vy - ((9.81 + (0.1 * v_vy)) * 0.001);
  L120: if (!(v_y > 0.0)) goto L140;
  L130: goto L80;
  L140: if (!(v_x <= v_longest)) goto L160;
  L150: goto L180;
  L160: v_longest = v_x;
  L170: v_best = v_shot;
  L180: v_shot = v_shot + 1.0;
  L190: if (!(v_shot <= v_shots)) goto L210;
  L200: goto L30;
  L210: show(v_best);
  L220: fputs(" ", stdout);
  L230: show(v_longest);
  L240: fputs("\n", stdout);
  return 0;
}
