0 A loop whose last block jumps into its middle, not to its top.
10 read v9
20 read v7
30 read v5
40 read v3
50 read v2
60 read v1
70 read k1
80 read g13
90 read g15
100 read g16
110 read g17
120 read g18
130 read g19
1890   let f2 = 0
2320   goto 2330 + 10 * (1 + 1)
2350   goto 3130
3130   let back1 = 3150
3140   goto 3190
3150   let v4 = 1
3160   goto 3650
3190     if i2
3200     goto 3260
3210       let t2 = 1
3230       let i2 = t2
3240       goto 3190
3260     goto back1
3650   goto 3680
3670   goto 3130
3680 print v9
