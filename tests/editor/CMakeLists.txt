whilec_test(editor USES lsp trial)
