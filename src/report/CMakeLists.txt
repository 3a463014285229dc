whilec_layer(report USES x86)
