whilec_layer(diagram USES syntax)
