whilec_layer(format USES lang)
