whilec_layer(driver USES advice opt x86 elf report embedded_runtime)
