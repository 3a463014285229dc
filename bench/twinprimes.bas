0 Counts the pairs of primes that differ by 2.
10 read limit
20 let last = 3
30 let n = 5
40 let d = 3
50 if d * d > n
60 goto 110
70 if n % d == 0
80 goto 140
90 let d = d + 2
100 goto 50
110 if n - last == 2
120 let pairs = pairs + 1
130 let last = n
140 let n = n + 2
150 if n <= limit
160 goto 40
170 print pairs
180 print "\n"
