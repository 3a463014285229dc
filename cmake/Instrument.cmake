# Sanitizers, coverage and counting. They apply to every target defined after this file is included.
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

# The counter is defined before the option is added, so it does not count itself.
add_library(whilec_steps STATIC EXCLUDE_FROM_ALL tests/growth/steps.cpp)
target_compile_options(whilec_steps PRIVATE -O2)
if(WHILEC_COUNT_STEPS)
  link_libraries(whilec_steps)
  add_compile_options($<$<COMPILE_LANGUAGE:CXX>:-fsanitize-coverage=trace-pc>)
endif()
