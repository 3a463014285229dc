#include "basic.h"

int main(void) {
  double v_b11 = 0;
  double v_b14 = 0;
  double v_j10 = 0;
  double v_j13 = 0;
  double v_k = 0;
  double v_m = 0;
  double v_n = 0;
  double v_p = 0;
  double v_q = 0;
  double v_r = 0;
  double v_s12 = 0;
  double v_s16 = 0;
  double v_s17 = 0;
  double v_s7 = 0;
  double v_s8 = 0;
  double v_s9 = 0;
  double v_t15 = 0;
  double v_u = 0;
  L10: { double w; if (scanf("%lf", &w) != 1) fail(); v_n = w; }
  L20: { double w; if (scanf("%lf", &w) != 1) fail(); v_k = w; }
  L30: { double w; if (scanf("%lf", &w) != 1) fail(); v_u = w; }
  L40: { double w; if (scanf("%lf", &w) != 1) fail(); v_m = w; }
  L50: { double w; if (scanf("%lf", &w) != 1) fail(); v_p = w; }
  L60: { double w; if (scanf("%lf", &w) != 1) fail(); v_q = w; }
  L70: { double w; if (scanf("%lf", &w) != 1) fail(); v_r = w; }
  L80: v_s7 = 1.0;
  L90: v_s8 = v_r;
  L100: v_s9 = v_r;
  L110: v_s12 = 0.0;
  L120: v_s16 = 0.0;
  L130: v_s17 = v_r;
  L140: v_j10 = 1.0;
  L150: v_b11 = 1.0 + (v_n * 12582912.0);
  L160: if (!(!(v_j10 < v_b11))) goto L180;
  L170: goto L360;
  L180: v_s9 = v_s9 - v_p;
  L190: v_s8 = ((v_m - rem(v_m, -8.0)) / nz(-8.0)) * (1.0 + v_k);
  L200: v_s7 = 1.0 - v_s7;
  L210: v_j10 = v_j10 + 12582912.0;
  L220: v_j10 = v_j10 + v_p;
  L230: v_s12 = v_s12 - (v_j10 + v_s9);
  L240: v_j13 = 1.0;
  L250: v_b14 = 1.0 + (40.0 * 16777217.0);
  L260: if (!(!(v_j13 < v_b14))) goto L280;
  L270: goto L330;
  L280: v_s12 = v_s12 + v_q;
  L290: v_t15 = v_j10 + (2147483648.0 + v_j13);
  L300: v_s16 = v_s16 - v_s12;
  L310: v_j13 = v_j13 + 16777217.0;
  L320: goto L260;
  L330: v_s17 = v_s17 - (v_j10 * (v_j10 * 0.0));
  L340: v_s9 = v_s9 + 17.0;
  L350: goto L160;
  L360: show(v_j10);
  L370: fputs("\n", stdout);
  L380: show(v_j10 - ((v_j10 + 4722366482869645213696.0) - 4722366482869645213696.0));
  L390: fputs("\n", stdout);
  L400: show(v_s12);
  L410: fputs("\n", stdout);
  L420: show(v_s12 - ((v_s12 + 4722366482869645213696.0) - 4722366482869645213696.0));
  L430: fputs("\n", stdout);
  L440: show(v_s16);
  L450: fputs("\n", stdout);
  L460: show(v_s16 - ((v_s16 + 4722366482869645213696.0) - 4722366482869645213696.0));
  L470: fputs("\n", stdout);
  L480: show(v_s17);
  L490: fputs("\n", stdout);
  L500: show(v_s17 - ((v_s17 + 4722366482869645213696.0) - 4722366482869645213696.0));
  L510: fputs("\n", stdout);
  L520: show(v_s7);
  L530: fputs("\n", stdout);
  L540: show(v_s7 - ((v_s7 + 4722366482869645213696.0) - 4722366482869645213696.0));
  L550: fputs("\n", stdout);
  L560: show(v_s8);
  L570: fputs("\n", stdout);
  L580: show(v_s8 - ((v_s8 + 4722366482869645213696.0) - 4722366482869645213696.0));
  L590: fputs("\n", stdout);
  L600: show(v_s9);
  L610: fputs("\n", stdout);
  L620: show(v_s9 - ((v_s9 + 4722366482869645213696.0) - 4722366482869645213696.0));
  L630: fputs("\n", stdout);
  L640: fputs(".", stdout);
  return 0;
}
