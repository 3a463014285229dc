0 Pi, from random darts thrown at a quarter circle.
10 read throws
20 read seed
30 let seed = (seed * 171 + 11213) % 53125
40 let x = seed / 53125
50 let other = (other * 421 + 17117) % 81000
60 let y = other / 81000
70 if x * x + y * y < 1
80 let hits = hits + 1
90 let i = i + 1
100 if i < throws
110 goto 30
120 print 4 * hits / throws
130 print "\n"
