0 The fraction nearest to pi, among those with a denominator up to n.
10 read n
20 let pi = 3.14159265358979
30 let best = 1
40 let bottom = 1
50 let top = 3
60 if top + 0.5 >= pi * bottom
70 goto 100
80 let top = top + 1
90 goto 60
100 let error = top / bottom - pi
110 if error < 0
120 let error = -error
130 if error >= best
140 goto 180
150 let best = error
160 let p = top
170 let q = bottom
180 let bottom = bottom + 1
190 if bottom <= n
200 goto 60
210 print p
220 print " "
230 print q
240 print "\n"
