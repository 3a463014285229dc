# Sanitizers and coverage. They apply to every target defined after this file is included.
if(WHILEC_SANITIZE)
  add_compile_options(-fsanitize=address,undefined -fno-sanitize-recover=all -fno-omit-frame-pointer)
  add_compile_definitions(_GLIBCXX_ASSERTIONS)
  add_link_options(-fsanitize=address,undefined)
  # With clang the same build serves libFuzzer, which must see the branches that an input takes.
  if(CMAKE_CXX_COMPILER_ID MATCHES Clang)
    set(WHILEC_FUZZERS ON)
    add_compile_options(-fsanitize=fuzzer-no-link)
  endif()
endif()

if(WHILEC_COVERAGE)
  add_compile_options(--coverage)
  add_link_options(--coverage)
endif()
