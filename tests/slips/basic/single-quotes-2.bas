10 print 'hello world'
