# The differential runner builds with any compiler. The libFuzzer harnesses need clang and WHILEC_SANITIZE.
find_package(CLI11 REQUIRED)
add_compile_options(-Wall -Wextra -Wshadow)

add_executable(differential differential/arguments.cpp differential/comparison.cpp differential/coverage.cpp
                            differential/main.cpp differential/stage.cpp)
target_include_directories(differential PRIVATE .)
target_link_libraries(differential PRIVATE whilec_driver whilec_interpreter whilec_trial CLI11::CLI11)
# CLI11 is slow to optimise, and runs once.
set_source_files_properties(differential/arguments.cpp PROPERTIES COMPILE_OPTIONS -O0)

# None of the build's flags may reach the launchers. They lie above what they load.
set(launcher ${CMAKE_CURRENT_BINARY_DIR}/launcher)
foreach(bits 32 64)
  add_custom_command(
    OUTPUT ${launcher}${bits}
    COMMAND ${CMAKE_CXX_COMPILER} -m${bits} -std=c++20 -O2 -Wall -Wextra -Wshadow -fno-pie -fno-stack-protector -static
            -nostdlib -Wl,--entry=serveRequests,-Ttext-segment=0x30000000 -o ${launcher}${bits}
            ${CMAKE_CURRENT_SOURCE_DIR}/differential/launcher.cpp
    DEPENDS differential/launcher.cpp differential/launcher.h
    VERBATIM)
  target_sources(differential PRIVATE ${launcher}${bits})
endforeach()
set_source_files_properties(differential/stage.cpp PROPERTIES COMPILE_DEFINITIONS WHILEC_LAUNCHER="${launcher}")

# An emulator is slow to start, so it gets fewer programs.
add_test(NAME differential.x86-64 COMMAND differential --target x86-64 --count 300)
add_test(NAME differential.i386 COMMAND differential --target i386 --seed 1001 --count 40)
add_test(NAME differential.no-vectors COMMAND differential --cpu qemu64 -O2 --target x86-64 --nests --count 40)
# The rarest of the vectoriser's cases take thousands of programs, but a few hundred must reach most.
add_test(NAME differential.coverage COMMAND differential --coverage --nests --count 300)
set_tests_properties(differential.coverage PROPERTIES PASS_REGULAR_EXPRESSION "\n(19|2[0-9])[0-9] of [0-9]+ cases")
set_tests_properties(differential.x86-64 differential.i386 differential.no-vectors differential.coverage
                     PROPERTIES LABELS differential)

if(WHILEC_FUZZERS)
  add_library(whilec_harness OBJECT harness/harness.cpp)
  target_include_directories(whilec_harness PUBLIC .)
  target_link_libraries(whilec_harness PUBLIC whilec_ide whilec_lsp whilec_trial whilec_simulated_runtime)
  target_link_options(whilec_harness PUBLIC -fsanitize=fuzzer)
  add_custom_target(fuzzers)
  foreach(name while basic pseudo decoding environment numbers editing protocol)
    add_executable(fuzz_${name} harness/${name}.cpp)
    target_link_libraries(fuzz_${name} PRIVATE whilec_harness)
    add_dependencies(fuzzers fuzz_${name})
  endforeach()
endif()
