10 read x
20 let = 1
30 print q
40 print r
