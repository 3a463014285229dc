0 Pi, from Leibniz's series.
10 read terms
20 let sign = 1
30 let sum = sum + sign / (2 * i + 1)
40 let sign = -sign
50 let i = i + 1
60 if i < terms
70 goto 30
80 print 4 * sum
90 print "\n"
