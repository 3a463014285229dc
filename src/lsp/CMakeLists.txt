whilec_layer(lsp USES driver format glossary)
