whilec_layer(x86 USES ir regalloc)
