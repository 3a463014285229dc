" Vim syntax file for Pseudo.
if exists('b:current_syntax')
  finish
endif

syntax keyword pseudoStatement LEGGI STAMPA
syntax keyword pseudoConditional SE ALLORA ALTRIMENTI
syntax keyword pseudoRepeat MENTRE
syntax keyword pseudoType Intero Reale Carattere Stringa
syntax keyword pseudoOperator AND OR
syntax match pseudoNumber '-\=\<\d\+\(\.\d*\)\='
syntax match pseudoOperator '<-\|->'
syntax match pseudoBlock '<!\|!>'
syntax region pseudoString start='"' skip='\\.' end='"' oneline contains=pseudoEscape
syntax region pseudoCharacter start="'" skip='\\.' end="'" oneline contains=pseudoEscape
syntax match pseudoEscape /\\[nt"'\\]/ contained

highlight default link pseudoStatement Statement
highlight default link pseudoConditional Conditional
highlight default link pseudoRepeat Repeat
highlight default link pseudoType Type
highlight default link pseudoOperator Operator
highlight default link pseudoNumber Number
highlight default link pseudoBlock Delimiter
highlight default link pseudoString String
highlight default link pseudoCharacter Character
highlight default link pseudoEscape SpecialChar

let b:current_syntax = 'pseudo'
