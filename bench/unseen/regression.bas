0 Reads points, and fits a line to them by least squares.
10 read n
20 read x
30 read y
40 let sx = sx + x
50 let sy = sy + y
60 let sxx = sxx + x * x
70 let sxy = sxy + x * y
80 let i = i + 1
90 if i < n
100 goto 20
110 let slope = (n * sxy - sx * sy) / (n * sxx - sx * sx)
120 print slope
130 print " "
140 print (sy - slope * sx) / n
150 print "\n"
