whilec_layer(support LINKS fmt::fmt)
