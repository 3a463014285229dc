0 A population that follows the logistic map. Counts the growth rates at which it settles.
10 read rates
20 let r = 2.5 + 1.5 * i / rates
30 let x = 0.2
40 let year = 0
50 let last = x
60 let x = r * x * (1 - x)
70 let year = year + 1
80 if year < 500
90 goto 50
100 if x - last < 0.000001 && last - x < 0.000001
110 let settled = settled + 1
120 let i = i + 1
130 if i < rates
140 goto 20
150 print settled
160 print "\n"
