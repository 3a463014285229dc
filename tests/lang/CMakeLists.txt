whilec_test(lang USES driver)
