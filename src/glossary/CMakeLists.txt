whilec_layer(glossary USES lang)
