whilec_layer(warnings USES lang)
