whilec_layer(exercise USES driver interpreter)
