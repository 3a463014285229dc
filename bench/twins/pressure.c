#include <stdio.h>

int main(void) {
  unsigned v_n = 0;
  unsigned v_i = 0;
  unsigned v_r0 = 0;
  unsigned v_r1 = 0;
  unsigned v_r2 = 0;
  unsigned v_r3 = 0;
  unsigned v_r4 = 0;
  unsigned v_r5 = 0;
  unsigned v_r6 = 0;
  unsigned v_r7 = 0;
  unsigned v_r8 = 0;
  unsigned v_r9 = 0;
  unsigned v_r10 = 0;
  unsigned v_r11 = 0;
  unsigned v_r12 = 0;
  unsigned v_r13 = 0;
  unsigned v_r14 = 0;
  unsigned v_r15 = 0;
  unsigned v_r16 = 0;
  unsigned v_r17 = 0;
  unsigned v_r18 = 0;
  unsigned v_r19 = 0;
  { unsigned w; if (scanf("%u", &w) != 1) return 3; v_n = w; }
  v_r0 = (v_n + 0u);
  v_r1 = (v_n + 1u);
  v_r2 = (v_n + 2u);
  v_r3 = (v_n + 3u);
  v_r4 = (v_n + 4u);
  v_r5 = (v_n + 5u);
  v_r6 = (v_n + 6u);
  v_r7 = (v_n + 7u);
  v_r8 = (v_n + 8u);
  v_r9 = (v_n + 9u);
  v_r10 = (v_n + 10u);
  v_r11 = (v_n + 11u);
  v_r12 = (v_n + 12u);
  v_r13 = (v_n + 13u);
  v_r14 = (v_n + 14u);
  v_r15 = (v_n + 15u);
  v_r16 = (v_n + 16u);
  v_r17 = (v_n + 17u);
  v_r18 = (v_n + 18u);
  v_r19 = (v_n + 19u);
  while ((v_i < v_n)) {
    v_r0 = (((v_r0 * 3u) + v_r7) - (v_r13 / 2u));
    v_r1 = (((v_r1 * 5u) + v_r8) - (v_r14 / 4u));
    v_r2 = (((v_r2 * 7u) + v_r9) - (v_r15 / 8u));
    v_r3 = (((v_r3 * 9u) + v_r10) - (v_r16 / 16u));
    v_r4 = (((v_r4 * 11u) + v_r11) - (v_r17 / 2u));
    v_r5 = (((v_r5 * 13u) + v_r12) - (v_r18 / 4u));
    v_r6 = (((v_r6 * 15u) + v_r13) - (v_r19 / 8u));
    v_r7 = (((v_r7 * 17u) + v_r14) - (v_r0 / 16u));
    v_r8 = (((v_r8 * 19u) + v_r15) - (v_r1 / 2u));
    v_r9 = (((v_r9 * 21u) + v_r16) - (v_r2 / 4u));
    v_r10 = (((v_r10 * 23u) + v_r17) - (v_r3 / 8u));
    v_r11 = (((v_r11 * 25u) + v_r18) - (v_r4 / 16u));
    v_r12 = (((v_r12 * 27u) + v_r19) - (v_r5 / 2u));
    v_r13 = (((v_r13 * 29u) + v_r0) - (v_r6 / 4u));
    v_r14 = (((v_r14 * 31u) + v_r1) - (v_r7 / 8u));
    v_r15 = (((v_r15 * 33u) + v_r2) - (v_r8 / 16u));
    v_r16 = (((v_r16 * 35u) + v_r3) - (v_r9 / 2u));
    v_r17 = (((v_r17 * 37u) + v_r4) - (v_r10 / 4u));
    v_r18 = (((v_r18 * 39u) + v_r5) - (v_r11 / 8u));
    v_r19 = (((v_r19 * 41u) + v_r6) - (v_r12 / 16u));
    v_i = (v_i + 1u);
  }
  printf("%u\n", (((((((((((((((((((v_r0 + v_r1) + v_r2) + v_r3) + v_r4) + v_r5) + v_r6) + v_r7) + v_r8) + v_r9) + v_r10) + v_r11) + v_r12) + v_r13) + v_r14) + v_r15) + v_r16) + v_r17) + v_r18) + v_r19));
  return 0;
}
