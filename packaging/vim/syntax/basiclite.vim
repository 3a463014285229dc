" Vim syntax file for BASIC-lite.
if exists('b:current_syntax')
  finish
endif

syntax case ignore
syntax match basicliteNumber '\<\d\+\(\.\d*\)\=\|\.\d\+'
syntax match basicliteLine '^\s*-\=\d\+' nextgroup=basicliteInstruction skipwhite
syntax keyword basicliteInstruction let print if goto read contained
syntax region basicliteString start='"' skip='\\.' end='"' oneline contains=basicliteEscape
syntax match basicliteEscape '\C\\[nt"\\]' contained
syntax match basicliteComment '^\s*0\+\>.*' contains=@Spell

highlight default link basicliteNumber Number
highlight default link basicliteLine LineNr
highlight default link basicliteInstruction Statement
highlight default link basicliteString String
highlight default link basicliteEscape SpecialChar
highlight default link basicliteComment Comment

let b:current_syntax = 'basiclite'
