0 The large entries of a multiplication table, and the sum of all.
10 read n
20 let a = 1
30 let i = 1
40 if a * i > n
50 let c = c + 1
60 let s = s + a * i
70 let i = i + 1
80 if i <= n
90 goto 40
100 let a = a + 1
110 if a <= n
120 goto 30
130 print c
140 print " "
150 print s
