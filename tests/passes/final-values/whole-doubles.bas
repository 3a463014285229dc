0 The formulas hold while the doubles are whole and exact.
10 read n
20 let i = i + 1
30 let s = s + i
40 if i < n
50 goto 20
60 print s
