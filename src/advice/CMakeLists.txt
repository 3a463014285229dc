whilec_layer(advice USES warnings)
