0 Finds a square root by Newton's method.
10 print "A number: "
20 read square
30 if square <= 0
40 goto 130
50 let guess = square + 1
0 From above, the guesses fall until they can get no better.
60 let better = (guess + square / guess) / 2
70 if better >= guess
80 goto 110
90 let guess = better
100 goto 60
110 print guess
120 goto 140
130 print "It must be above zero."
140 print "\n"
