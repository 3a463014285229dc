# Bash completion for whilec. Where no words are offered, bash completes file names.
# shellcheck shell=bash

_whilec() {
  local current=$2 previous=$3 words=""
  # Bash splits --emit=asm into three words.
  [[ $previous == = ]] && previous=${COMP_WORDS[COMP_CWORD - 2]}

  case $previous in
    --emit) words="exe obj asm listing ir cfg html" ;;
    --target) words="x86-64 i386" ;;
    --lang) words="while basic pseudo" ;;
    --dialect) words="2019 integer bare" ;;
    --with)
      # Only the last name of a list is completed.
      local earlier=${current%"${current##*,}"}
      mapfile -t COMPREPLY < <(compgen -P "$earlier" -W "all $("$1" extensions 2>/dev/null | cut -d' ' -f1)" \
        -- "${current##*,}")
      return
      ;;
    --messages) words="en hu it" ;;
    --vectors) words="none avx2 avx512" ;;
    --basic-if) words="skip else" ;;
    --color) words="auto always never" ;;
    --diagnostics) words="text json" ;;
    --encoding) words="CP1250 CP1252 CP852 ISO-8859-1 ISO-8859-2" ;;
    --print-after | --skip-pass) words=$("$1" passes 2>/dev/null) ;;
    --stage) words="lex parse check code" ;;
    --report) words="text csv json junit" ;;
    -o | --output | --seed | --count | --tests | --timeout | --jobs | --save | --steps | --) ;;
    *)
      if [[ $current == -W* ]]; then
        words="-Werror $("$1" warnings 2>/dev/null | sed 's/^/-Wno-/')"
      elif [[ $current == -* ]]; then
        words="-o --output --emit --target -O0 -O2 -g --lang --basic-if --encoding --color --diagnostics
               --dialect --with --vectors --fix --messages --interpret --trace --skip-pass -Werror
               --stage --seed --count --tests --timeout --jobs --save --report --steps
               --print-after --verify --time-passes -v --verbose --help --version"
      elif ((COMP_CWORD == 1)); then
        words="run build check lex parse basic grade mark runtime passes warnings extensions help"
      fi
      ;;
  esac
  mapfile -t COMPREPLY < <(compgen -W "$words" -- "$current")
}

complete -o default -F _whilec whilec
