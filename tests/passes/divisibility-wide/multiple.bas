0 The same for a whole double.
10 let i = i + 1
20 if i % 7 == 0
30 print "*"
40 if i < 100
50 goto 10
