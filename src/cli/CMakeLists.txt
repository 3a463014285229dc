find_package(CLI11 REQUIRED)
find_package(spdlog REQUIRED)

file(GLOB sources CONFIGURE_DEPENDS *.cpp)
list(FILTER sources EXCLUDE REGEX "/(fmt_library|heap)\\.cpp$")
add_executable(whilec ${sources})
set_target_properties(whilec PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
target_include_directories(whilec PRIVATE ..)
target_compile_definitions(whilec PRIVATE WHILEC_VERSION="${PROJECT_VERSION}")
target_compile_options(whilec PRIVATE -Wall -Wextra -Wshadow)
target_link_libraries(whilec PRIVATE whilec_exercise whilec_grade whilec_ide CLI11::CLI11 spdlog::spdlog_header_only)

# A small program compiles in less time than it takes to load shared libraries, so only the C library,
# which must be shared for iconv to find its code pages, is loaded. Sanitizers bring their own heap.
if(NOT WHILEC_SANITIZE)
  target_sources(whilec PRIVATE fmt_library.cpp heap.cpp)
  # Inlined, our operator delete would make g++ warn that `free` does not match `new`.
  set_source_files_properties(heap.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
  target_link_options(whilec PRIVATE -static-libstdc++ -static-libgcc -Wl,--as-needed,--gc-sections)
endif()
target_link_libraries(whilec PRIVATE whilec_lsp)
