0 Reads each day's lowest and highest temperature. Counts frosts, and finds the widest range and the mean.
10 read days
20 read low
30 read high
40 if low < 0
50 let frosts = frosts + 1
60 if high - low > widest
70 let widest = high - low
80 let sum = sum + (low + high) / 2
90 let i = i + 1
100 if i < days
110 goto 20
120 print frosts
130 print " "
140 print widest
150 print " "
160 print sum / days * 9 / 5 + 32
170 print "\n"
