# The runtime is compiled by commands of its own, so that none of the build's flags reach it.
include(${PROJECT_SOURCE_DIR}/cmake/Embed.cmake)

file(GLOB core CONFIGURE_DEPENDS core/*.cpp)
file(GLOB headers CONFIGURE_DEPENDS core/*.h)
set(view ${PROJECT_BINARY_DIR}/layers/runtime)
file(MAKE_DIRECTORY ${view})
file(CREATE_LINK ${CMAKE_CURRENT_SOURCE_DIR} ${view}/runtime SYMBOLIC)

add_library(whilec_embedded_runtime STATIC embedded.cpp)
target_include_directories(whilec_embedded_runtime PUBLIC ${view})
whilec_embed(whilec_embedded_runtime ioSource io.c)

set(flags -std=c++20 -O2 -Wall -Wextra -Wshadow -ffreestanding -fno-exceptions -fno-rtti -fno-stack-protector
    -fasynchronous-unwind-tables -fcf-protection=none -fno-ident -fvisibility=hidden
    -msse2 -mfpmath=sse)
# A partial link dissolves the section groups of inline functions, which our linker does not know.
set(flags_standalone -fno-pic -fno-pie -r -nostdlib -Wl,--force-group-allocation,--build-id=none)
set(flags_hosted -fPIE -c)
# One translation unit lets the routines inline their helpers.
set(parts ${core} ${CMAKE_CURRENT_SOURCE_DIR}/linux/system.cpp)
list(TRANSFORM parts PREPEND "--include=" OUTPUT_VARIABLE includes)

# These are x86 code, whatever machine the compiler itself is built for.
set(WHILEC_X86_COMPILER ${CMAKE_CXX_COMPILER} CACHE FILEPATH "The C++ compiler for the embedded runtime")

foreach(use standalone hosted)
  foreach(bits 32 64)
    set(object ${CMAKE_CURRENT_BINARY_DIR}/${use}${bits}.o)
    set(entry ${CMAKE_CURRENT_SOURCE_DIR}/linux/${use}.cpp)
    add_custom_command(
      OUTPUT ${object}
      COMMAND ${WHILEC_X86_COMPILER} -m${bits} ${flags} ${flags_${use}} ${includes} ${entry} -o ${object}
      DEPENDS ${entry} ${parts} ${headers}
      VERBATIM)
    whilec_embed(whilec_embedded_runtime ${use}${bits} ${object})
  endforeach()
endforeach()

# The same code as an ordinary library, for the interpreter, tests and fuzzers.
add_library(whilec_guest_runtime STATIC ${core} guest/host.cpp)
target_include_directories(whilec_guest_runtime PUBLIC ${view})
target_compile_options(whilec_guest_runtime PRIVATE -Wall -Wextra -Wshadow)

add_library(whilec_simulated_runtime STATIC EXCLUDE_FROM_ALL simulated/simulation.cpp)
target_link_libraries(whilec_simulated_runtime PUBLIC whilec_guest_runtime)
target_compile_options(whilec_simulated_runtime PRIVATE -Wall -Wextra -Wshadow)
