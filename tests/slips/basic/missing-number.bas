10 read a
20 read b
let sum = a + b
30 print sum
