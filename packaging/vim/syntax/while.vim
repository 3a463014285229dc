" Vim syntax file for While.
if exists('b:current_syntax')
  finish
endif

syntax keyword whileStatement program begin end skip read write
syntax keyword whileConditional if then elseif else endif
syntax keyword whileRepeat while do done
syntax keyword whileType natural boolean
syntax keyword whileBoolean true false
syntax keyword whileOperator div mod and or not
syntax match whileNumber '\<\d\+\>'
syntax region whileComment start='#' end='#' contains=@Spell
" One character both opens and closes a comment, so only the whole file tells which it does.
syntax sync fromstart

highlight default link whileStatement Statement
highlight default link whileConditional Conditional
highlight default link whileRepeat Repeat
highlight default link whileType Type
highlight default link whileBoolean Boolean
highlight default link whileOperator Operator
highlight default link whileNumber Number
highlight default link whileComment Comment

let b:current_syntax = 'while'
