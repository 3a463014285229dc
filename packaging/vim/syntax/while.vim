" Vim syntax file for While. The dialect is b:while_dialect, g:while_dialect or $WHILEC_DIALECT, or else
" it is guessed from the text.
if exists('b:current_syntax')
  finish
endif

let s:dialect = get(b:, 'while_dialect', get(g:, 'while_dialect', $WHILEC_DIALECT))
if empty(s:dialect)
  let s:lines = getline(1, 500)
  if match(s:lines, '\C\v^[^#]*<integer\s+\w+\s*;') >= 0
    let s:dialect = 'integer'
  elseif match(s:lines, '\v^[^#]*;') < 0 && match(s:lines, '\C\v^[^#]*(:\=|<write>)') >= 0
    let s:dialect = 'bare'
  else
    let s:dialect = '2019'
  endif
  unlet s:lines
endif

syntax keyword whileStatement program begin end read write
syntax keyword whileConditional if then else endif
syntax keyword whileRepeat while do done
syntax keyword whileType boolean
syntax keyword whileBoolean true false
syntax keyword whileOperator and or not
syntax match whileNumber '\<\d\+\>'

if s:dialect ==# 'integer'
  syntax keyword whileType integer
else
  syntax keyword whileType natural
endif

if s:dialect ==# 'bare'
  syntax match whileError ';'
else
  syntax keyword whileStatement skip
  syntax keyword whileOperator div mod
endif

if s:dialect ==# '2019'
  syntax keyword whileConditional elseif
  syntax region whileComment start='#' end='#' contains=@Spell
  " One character both opens and closes a comment, so only the whole file tells which it does.
  syntax sync fromstart
else
  syntax match whileComment '#.*' contains=@Spell
endif

highlight default link whileStatement Statement
highlight default link whileConditional Conditional
highlight default link whileRepeat Repeat
highlight default link whileType Type
highlight default link whileBoolean Boolean
highlight default link whileOperator Operator
highlight default link whileNumber Number
highlight default link whileComment Comment
highlight default link whileError Error

let b:current_syntax = 'while'
