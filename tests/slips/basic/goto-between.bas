10 let i = 3
20 let i = i - 1
30 if i > 0
40 goto 25
