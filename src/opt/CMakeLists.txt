whilec_layer(opt USES ir)
