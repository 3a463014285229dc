0 The start below a limit that has the longest hailstone sequence.
10 read limit
20 let start = 1
30 let x = start
40 let length = 0
50 if x == 1
60 goto 140
70 let length = length + 1
80 if x % 2 == 0
90 goto 120
100 let x = 3 * x + 1
110 goto 50
120 let x = x / 2
130 goto 50
140 if length <= longest
150 goto 180
160 let longest = length
170 let best = start
180 let start = start + 1
190 if start < limit
200 goto 30
210 print best
220 print " "
230 print longest
240 print "\n"
