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

let s:with = map(split(get(b:, 'while_with', get(g:, 'while_with', $WHILEC_WITH)), ','),
      \ 'matchstr(v:val, "[a-z-]\\+")')
for [s:name, s:definition] in [
      \ ['for', 'keyword whileRepeat for to'],
      \ ['repeat', 'keyword whileRepeat repeat until'],
      \ ['goto', 'keyword whileStatement goto'],
      \ ['const', 'keyword whileType const'],
      \ ['array', 'keyword whileType array'],
      \ ['string', 'keyword whileType string'],
      \ ['string', 'keyword whileOperator length'],
      \ ['string', 'region whileString start=+"+ end=+"+'],
      \ ['time', 'keyword whileType time'],
      \ ['time', 'keyword whileOperator hour minute'],
      \ ['time', 'match whileNumber /\<\d\d:\d\d/']]
  if index(s:with, s:name) >= 0 || index(s:with, 'all') >= 0
    execute 'syntax' s:definition
  endif
endfor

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
