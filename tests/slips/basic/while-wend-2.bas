10 let i = 1
20 WHILE i < 5
30 print i
40 let i = i + 1
50 WEND
