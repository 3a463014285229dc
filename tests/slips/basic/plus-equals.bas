10 read x
20 let sum += x
30 print sum
