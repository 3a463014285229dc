10 DIM a(10)
20 let a(1) = 5
30 print a(1)
