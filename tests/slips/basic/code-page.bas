10 print "õ"
