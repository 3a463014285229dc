0 Counts the entries above a million in the first thousand rows of Pascal's triangle, and above its multiples.
10 read multiples
20 let m = 1
30 let n = 1
40 let c = 1
50 let k = 1
60 let c = c * (n - k + 1) / k
70 if c > m * 1000000
80 let count = count + 1
90 let k = k + 1
100 if k <= n
110 goto 60
120 let n = n + 1
130 if n <= 1000
140 goto 40
150 let m = m + 1
160 if m <= multiples
170 goto 30
180 print count
190 print "\n"
