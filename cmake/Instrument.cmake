# Sanitizers and coverage. They apply to every target defined after this file is included.
if(WHILEC_SANITIZE)
  add_compile_options(-fsanitize=address,undefined -fno-sanitize-recover=all -fno-omit-frame-pointer)
  add_compile_definitions(_GLIBCXX_ASSERTIONS)
  add_link_options(-fsanitize=address,undefined)
endif()

if(WHILEC_COVERAGE)
  add_compile_options(--coverage)
  add_link_options(--coverage)
endif()
