0 The processor divides the whole parts, if they fit.
10 let x = x + 0.5
20 print x % 3
30 if x < 10
40 goto 10
