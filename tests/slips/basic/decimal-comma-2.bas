10 read r
20 let p = 3,14
30 print p * r
