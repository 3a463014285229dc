whilec_layer(driver USES lang opt x86 elf report embedded_runtime)
