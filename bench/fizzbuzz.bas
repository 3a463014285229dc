0 The counting game Fizz Buzz.
10 read limit
20 let n = 1
30 if n % 3 == 0
40 print "Fizz"
50 if n % 5 == 0
60 print "Buzz"
70 if n % 3 != 0 && n % 5 != 0
80 print n
90 print "\n"
100 let n = n + 1
110 if n <= limit
120 goto 30
