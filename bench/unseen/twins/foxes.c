#include "basic.h"

int main(void) {
  double v_dt = 0;
  double v_foxes = 0;
  double v_i = 0;
  double v_meetings = 0;
  double v_most = 0;
  double v_rabbits = 0;
  double v_steps = 0;
  L10: { double w; if (scanf("%lf", &w) != 1) fail(); v_steps = w; }
  L20: v_dt = 50.0 / nz(v_steps);
  L30: v_rabbits = 40.0;
  L40: v_foxes = 9.0;
  L50: v_meetings = v_rabbits * v_foxes;
  L60: v_rabbits = v_rabbits + (v_dt * ((0.6 * v_rabbits) - (0.03 * v_meetings)));
  L70: v_foxes = v_foxes + (v_dt * ((0.02 * v_meetings) - (0.8 * v_foxes)));
  L80: if (!(v_rabbits > v_most)) goto L100;
  L90: v_most = v_rabbits;
  L100: v_i = v_i + 1.0;
  L110: if (!(v_i < v_steps)) goto L130;
  L120: goto L50;
  L130: show(v_rabbits);
  L140: fputs(" ", stdout);
  L150: show(v_foxes);
  L160: fputs(" ", stdout);
  L170: show(v_most);
  L180: fputs("\n", stdout);
  return 0;
}
