0 This loop tests last already.
10 read n
20 let i = i + 1
30 if i < n
40 goto 20
50 print i
