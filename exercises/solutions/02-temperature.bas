10 read c
20 print c * 9 / 5 + 32
30 print "\n"
