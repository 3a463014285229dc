0 For each length of year, how many people it takes until two probably share a birthday.
10 read longest
20 let days = 2
30 let people = 1
40 let apart = 1
50 let apart = apart * (days - people) / days
60 let people = people + 1
70 if apart > 0.5
80 goto 50
90 let total = total + people
100 let days = days + 1
110 if days <= longest
120 goto 30
130 print people
140 print " "
150 print total
160 print "\n"
