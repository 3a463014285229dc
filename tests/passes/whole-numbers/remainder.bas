0 A counter that feeds a remainder becomes an integer, behind guards.
10 let i = i + 1
20 print i % 3
30 if i < 10
40 goto 10
