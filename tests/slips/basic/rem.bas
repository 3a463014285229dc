10 REM Don't forget: this doubles a number
20 read n
30 print 2 * n
