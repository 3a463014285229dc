whilec_layer(lang USES syntax ir)
