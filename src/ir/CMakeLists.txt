whilec_layer(ir USES support)
