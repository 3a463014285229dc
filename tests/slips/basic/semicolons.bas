10 read n;
20 let n = n + 1;
30 print n;
