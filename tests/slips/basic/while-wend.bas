10 read n
20 WHILE n > 0
30 print n
40 let n = n - 1
50 WEND
