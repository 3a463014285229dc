10 read x
20 let szám = x
30 print szám
40 print szám + 1
