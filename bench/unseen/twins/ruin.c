#include "basic.h"

int main(void) {
  double v_bets = 0;
  double v_games = 0;
  double v_i = 0;
  double v_purse = 0;
  double v_ruined = 0;
  double v_seed = 0;
  L10: { double w; if (scanf("%lf", &w) != 1) fail(); v_games = w; }
  L20: v_seed = 1.0;
  L30: v_purse = 10.0;
  L40: v_seed = rem(v_seed * 171.0, 30269.0);
  L50: if (!((v_seed / 30269.0) < (18.0 / 37.0))) goto L70;
  L60: goto L90;
  L70: v_purse = v_purse - 1.0;
  L80: goto L100;
  L90: v_purse = v_purse + 1.0;
  L100: v_bets = v_bets + 1.0;
  L110: if (!((v_purse > 0.0) && (v_purse < 30.0))) goto L130;
  L120: goto L40;
  L130: if (!(v_purse == 0.0)) goto L150;
  L140: v_ruined = v_ruined + 1.0;
  L150: v_i = v_i + 1.0;
  L160: if (!(v_i < v_games)) goto L180;
  L170: goto L30;
  L180: show(v_ruined / nz(v_games));
  L190: fputs(" ", stdout);
  L200: show(v_bets / nz(v_games));
  L210: fputs("\n", stdout);
  return 0;
}
