whilec_layer(trial USES lang)
