10 read x
20 x = x * 2
30 print x
