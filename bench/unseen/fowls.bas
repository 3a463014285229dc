0 Buy n fowls for n coins, if a cock costs 5, a hen 3, and three chicks 1. In how many ways?
10 read n
20 let cocks = 0
30 let hens = 0
40 let chicks = n - cocks - hens
50 if chicks % 3 == 0 && 5 * cocks + 3 * hens + chicks / 3 == n
60 let ways = ways + 1
70 let hens = hens + 1
80 if 3 * hens <= n
90 goto 40
100 let cocks = cocks + 1
110 if 5 * cocks <= n
120 goto 30
130 print ways
140 print "\n"
