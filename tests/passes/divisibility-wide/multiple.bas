0 The same for a whole double.
10 read n
20 let i = i + 1
30 if i % 7 == 0
40 print "*"
50 if i < n
60 goto 20
