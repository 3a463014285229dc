10 print 'Hello, world'
