whilec_layer(driver USES advice opt x86 elf report diagram embedded_runtime)
