0 Pi, from Wallis's product.
10 read terms
20 let product = 1
30 let k = 1
40 let square = 4 * k * k
50 let product = product * square / (square - 1)
60 let k = k + 1
70 if k <= terms
80 goto 40
90 print 2 * product
100 print "\n"
