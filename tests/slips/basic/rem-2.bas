10 REM doubles a number, doesn't it?
20 read x
30 print x * 2
