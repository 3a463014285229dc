0 The triangular number that has the most divisors.
10 read limit
20 let n = n + 1
30 let t = t + n
40 let count = 0
50 let d = 1
60 if d * d > t
70 goto 140
80 if t % d == 0
90 let count = count + 2
100 if d * d == t
110 let count = count - 1
120 let d = d + 1
130 goto 60
140 if count <= most
150 goto 180
160 let most = count
170 let best = t
180 if n < limit
190 goto 20
200 print best
210 print " "
220 print most
230 print "\n"
