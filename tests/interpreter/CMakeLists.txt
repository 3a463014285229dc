whilec_test(interpreter USES interpreter lang opt)
