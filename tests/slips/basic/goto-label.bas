10 let i = i + 1
20 if i < 5
30 goto start
40 print i
