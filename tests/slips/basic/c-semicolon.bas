10 let x = 5;
20 print x
