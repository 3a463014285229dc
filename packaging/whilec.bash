# Bash completion for whilec. It asks the command for its modes and options, so it needs no list of them.
# Where no words are offered, bash completes file names.
# shellcheck shell=bash

# The lines of the help that describe options. If a mode is named, those of the other modes are left out.
_whilec_options() {
  "$1" --help 2>/dev/null | awk -v line=" ${COMP_WORDS[*]:0:COMP_CWORD} " '
    /^  whilec [a-z]/ && index(line, " " $2 " ") && !mode { mode = $2 }
    /^[A-Z]/ { applies = !mode || $1 != "With" || $2 == mode ":" }
    /^  -/ && applies'
}

_whilec() {
  local current=$2 previous=$3 words="" earlier="" value
  # Bash splits --emit=asm into three words.
  [[ $previous == = ]] && previous=${COMP_WORDS[COMP_CWORD - 2]}
  # What the previous word takes, such as OUT or text|json. One space parts that from an option.
  value=$(_whilec_options "$1" | awk -F '  +' -v option="$previous" '
    { split($2, part, " ") } index("," part[1] ",", "," option ",") { print part[2] }')

  if [[ $previous == --print-after || $previous == --skip-pass ]]; then
    words=$("$1" passes 2>/dev/null)
  elif [[ $previous == --encoding ]]; then
    words="CP1250 CP1252 CP852 ISO-8859-1 ISO-8859-2"
  elif [[ $previous == --with ]]; then
    earlier=${current%"${current##*,}"}
    words="all $("$1" extensions 2>/dev/null | cut -d' ' -f1)"
  elif [[ $value == *"|"* ]]; then
    words=${value//|/ }
  elif [[ -n $value || $previous == -- ]]; then
    words=""
  elif [[ $current == -W* ]]; then
    words="-Werror $("$1" warnings 2>/dev/null | sed 's/^/-Wno-/')"
  elif [[ $current == -* ]]; then
    words="-O0 -O2 -Werror $(_whilec_options "$1" | awk '$1 !~ /^-[OW]$/ { gsub(",", " ", $1); print $1 }' | sort -u)"
  elif ((COMP_CWORD == 1)); then
    words=$("$1" --help 2>/dev/null | awk '/^FILE/ { exit } /^  whilec [a-z]/ { print $2 }')
  fi
  mapfile -t COMPREPLY < <(compgen -P "$earlier" -W "$words" -- "${current#"$earlier"}")
}

complete -o default -F _whilec whilec
