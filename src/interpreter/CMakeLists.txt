whilec_layer(interpreter USES ir guest_runtime)
