10 read x
print x
30 print "\n"
