autocmd BufNewFile,BufRead *.while set filetype=while
autocmd BufNewFile,BufRead *.pseudo set filetype=pseudo

" Other dialects share .bas, so the first line must look like BASIC-lite.
autocmd BufRead *.bas
      \ if getline(nextnonblank(1)) =~? '\v^\s*(0|\d+\s+(let|print|if|goto|read))>' |
      \   set filetype=basiclite |
      \ endif
