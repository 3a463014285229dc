10 read x
20 let s += x
30 print s
