10 read r
20 let area = 3.14 * r ^ 2
30 print area
