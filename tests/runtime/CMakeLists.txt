whilec_test(runtime USES simulated_runtime)
