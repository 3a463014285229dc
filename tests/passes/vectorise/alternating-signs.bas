0 The sign is a recurrence, which scalar code runs ahead of the vectors.
10 read n
20 let sign = 1
30 let i = i + 1
40 let sum = sum + sign / i
50 let sign = -sign
60 if i < n
70 goto 30
80 print sum
