10 let i = i + 1
20 print i
30 if i < 10 goto 10
40 print "\n"
