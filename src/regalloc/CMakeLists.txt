whilec_layer(regalloc USES ir)
