10 read x
20 y = x * 2
30 print y
