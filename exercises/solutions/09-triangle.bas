10 read n
20 let row = row + 1
30 let stars = 0
40 print "*"
50 let stars = stars + 1
60 if stars < row
70 goto 40
80 print "\n"
90 if row < n
100 goto 20
