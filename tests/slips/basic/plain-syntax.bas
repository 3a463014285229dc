10 read total
20 pirnt 1
30 print (1 + 2
40 print 1 + 2)
50 print 1 +
60 print 1.2.3
70 print "\q"
80 let x + 1 = 2
90 let x
100 let x = $5
110 print 1e5
120 RUN
130 print totl
140 goto 15
