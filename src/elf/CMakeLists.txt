whilec_layer(elf USES x86)
