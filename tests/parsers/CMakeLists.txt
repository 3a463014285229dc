whilec_test(parsers USES trial)
