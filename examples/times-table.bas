0 Prints a multiplication table.
10 let row = 1
20 let column = 1
30 if row * column < 10
40 print " "
50 print " "
60 print row * column
70 let column = column + 1
80 if column <= 5
90 goto 30
100 print "\n"
110 let row = row + 1
120 if row <= 5
130 goto 20
