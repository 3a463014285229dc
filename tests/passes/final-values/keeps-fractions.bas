0 Each of these sums is rounded.
10 read n
20 let i = i + 1
30 let s = s + 0.1
40 if i < n
50 goto 20
60 print s
