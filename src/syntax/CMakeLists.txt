whilec_layer(syntax USES support)
