# The compiler and the interpreter as one WebAssembly module. tools/playground builds it.
cmake_minimum_required(VERSION 3.18)
set(CMAKE_TOOLCHAIN_FILE ${CMAKE_CURRENT_SOURCE_DIR}/toolchain.cmake)
project(whilec_playground LANGUAGES CXX)
get_filename_component(PROJECT_SOURCE_DIR ../.. ABSOLUTE)
set(root ${PROJECT_SOURCE_DIR})

set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_EXTENSIONS OFF)
add_compile_options(-Os -mnontrapping-fptoint)
# The compiler of the native build makes the embedded runtime, so that executables are the same.
find_program(WHILEC_X86_COMPILER c++ REQUIRED)

# These two are used as headers alone. They lie among the host's, so only links to them are shown.
function(borrow_headers package target folder)
  find_path(${folder}_PARENT ${folder} PATHS /usr/local/include /usr/include REQUIRED)
  file(MAKE_DIRECTORY ${PROJECT_BINARY_DIR}/include)
  file(CREATE_LINK ${${folder}_PARENT}/${folder} ${PROJECT_BINARY_DIR}/include/${folder} SYMBOLIC)
  file(WRITE ${PROJECT_BINARY_DIR}/packages/Find${package}.cmake "")
  add_library(${target} INTERFACE IMPORTED GLOBAL)
endfunction()
borrow_headers(fmt fmt::fmt fmt)
borrow_headers(nlohmann_json nlohmann_json::nlohmann_json nlohmann)
list(APPEND CMAKE_MODULE_PATH ${PROJECT_BINARY_DIR}/packages)
include_directories(SYSTEM ${PROJECT_BINARY_DIR}/include)
add_compile_definitions(JSON_NO_IO)

include(${root}/cmake/Layers.cmake)
add_subdirectory(${root}/runtime runtime EXCLUDE_FROM_ALL)
foreach(layer support syntax ir lang warnings advice opt regalloc x86 elf report diagram driver interpreter exercise
        format glossary lsp)
  add_subdirectory(${root}/src/${layer} ${layer} EXCLUDE_FROM_ALL)
endforeach()
# These need an operating system.
set_source_files_properties(${root}/src/support/files.cpp ${root}/src/driver/run.cpp
                            TARGET_DIRECTORY whilec_support whilec_driver PROPERTIES HEADER_FILE_ONLY ON)
set_source_files_properties(${root}/src/interpreter/machine.cpp ${root}/src/interpreter/routines.cpp
                            TARGET_DIRECTORY whilec_interpreter
                            PROPERTIES COMPILE_OPTIONS -O2 SKIP_PRECOMPILE_HEADERS ON)

file(GLOB sources CONFIGURE_DEPENDS *.cpp)
add_executable(compiler ${sources} ${root}/src/cli/fmt_library.cpp)
set_target_properties(compiler PROPERTIES SUFFIX .wasm)
target_compile_options(compiler PRIVATE -Wall -Wextra -Wshadow)
target_link_libraries(compiler PRIVATE whilec_exercise whilec_lsp)
# The stack lies first, so that an overflow traps. It has 8 MiB, as on Linux, and all memory 1 GiB.
target_link_options(compiler PRIVATE -mexec-model=reactor -Wl,--strip-all,--export=__stack_pointer
                    -Wl,--stack-first,-z,stack-size=8388608,--max-memory=1073741824)

# Most of the time of this build would go into reading the same library headers again.
add_library(headers OBJECT ${root}/src/cli/fmt_library.cpp)
target_precompile_headers(headers PRIVATE <algorithm> <array> <functional> <map> <optional> <span> <string>
                          <unordered_map> <vector> <fmt/format.h>)
get_property(layers GLOBAL PROPERTY WHILEC_LAYERS)
foreach(target IN LISTS layers ITEMS compiler)
  target_precompile_headers(${target} REUSE_FROM headers)
endforeach()

include(${root}/cmake/Unity.cmake)
whilec_unite(${CMAKE_CURRENT_SOURCE_DIR})
