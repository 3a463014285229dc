10 read x
20 let y = x
30 print i
