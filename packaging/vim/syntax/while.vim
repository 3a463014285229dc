" Vim syntax file for While. The dialect is b:while_dialect, g:while_dialect or $WHILEC_DIALECT, or else
" it is guessed from the text. The extensions are b:while_with, g:while_with or $WHILEC_WITH.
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

let s:with = ',' . get(b:, 'while_with', get(g:, 'while_with', $WHILEC_WITH)) . ','
function! s:has(extension) abort
  return s:with =~# '\v,\s*(all|' . a:extension . ')\s*[,=]'
endfunction

if s:has('for')
  syntax keyword whileRepeat for to
endif
if s:has('repeat')
  syntax keyword whileRepeat repeat until
endif
if s:has('goto')
  syntax keyword whileStatement goto
endif
if s:has('const')
  syntax keyword whileType const
endif
if s:has('array')
  syntax keyword whileType array
endif
if s:has('string')
  syntax keyword whileType string
  syntax keyword whileOperator length
  syntax region whileString start='"' end='"'
endif
if s:has('time')
  syntax keyword whileType time
  syntax keyword whileOperator hour minute
endif

highlight default link whileStatement Statement
highlight default link whileConditional Conditional
highlight default link whileRepeat Repeat
highlight default link whileType Type
highlight default link whileBoolean Boolean
highlight default link whileOperator Operator
highlight default link whileNumber Number
highlight default link whileString String
highlight default link whileComment Comment
highlight default link whileError Error

let b:current_syntax = 'while'
