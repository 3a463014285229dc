# Each folder of C++ files is a Catch2 program, unless it has a CMakeLists.txt of its own. Each
# command/test_*.py is a unittest module. tools/playground runs the tests in playground/.
set(WHILEC_PUBLIC_DIR "" CACHE PATH "A folder with course-while/ and basic-lite/; their tests skip without it")
# The system's Python comes first, since the packaged modules are installed for it.
find_program(WHILEC_PYTHON python3 HINTS /usr/bin)

if(Catch2_VERSION VERSION_LESS 3)
  add_library(catch_main STATIC catch_main.cpp)
  target_compile_options(catch_main PRIVATE -O0 -fno-sanitize=all)
  target_link_libraries(catch_main PUBLIC Catch2::Catch2)
else()
  add_library(catch_main INTERFACE)
  target_link_libraries(catch_main INTERFACE Catch2::Catch2WithMain)
endif()
target_include_directories(catch_main INTERFACE ${CMAKE_CURRENT_SOURCE_DIR})

# whilec_test(NAME [USES layer...])
#
# Makes test_NAME from the C++ files in tests/NAME. By default it uses the layer of the same name, or
# every layer if there is none of that name.
function(whilec_test name)
  cmake_parse_arguments(TEST "" "" "USES" ${ARGN})
  if(TEST_USES)
    list(TRANSFORM TEST_USES PREPEND whilec_)
  elseif(TARGET whilec_${name})
    set(TEST_USES whilec_${name})
  else()
    get_property(TEST_USES GLOBAL PROPERTY WHILEC_LAYERS)
  endif()
  file(GLOB sources CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/tests/${name}/*.cpp)

  add_executable(test_${name} ${sources})
  set_target_properties(test_${name} PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/tests)
  target_link_libraries(test_${name} PRIVATE catch_main ${TEST_USES})
  # Catch2's macros are slow to optimise, and the work is done in the layers.
  target_compile_options(test_${name} PRIVATE -O0 -Wall -Wextra -Wshadow)
  target_compile_definitions(test_${name} PRIVATE WHILEC_SOURCE_DIR="${PROJECT_SOURCE_DIR}")
  add_test(NAME unit.${name} COMMAND test_${name})
  set_tests_properties(unit.${name} PROPERTIES LABELS unit)
endfunction()

file(GLOB folders CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} */*.cpp */CMakeLists.txt)
list(TRANSFORM folders REPLACE "/.*" "")
list(REMOVE_DUPLICATES folders)
foreach(folder IN LISTS folders)
  if(EXISTS ${CMAKE_CURRENT_SOURCE_DIR}/${folder}/CMakeLists.txt)
    add_subdirectory(${folder})
  else()
    whilec_test(${folder})
  endif()
endforeach()

file(GLOB modules CONFIGURE_DEPENDS command/test_*.py)
foreach(module IN LISTS modules)
  get_filename_component(module ${module} NAME_WE)
  string(REGEX REPLACE "^test_" "command." test ${module})
  add_test(NAME ${test} COMMAND ${WHILEC_PYTHON} -B -m unittest -v ${module}
           WORKING_DIRECTORY ${CMAKE_CURRENT_SOURCE_DIR}/command)
  set_tests_properties(${test} PROPERTIES
    LABELS command
    ENVIRONMENT "WHILEC_BUILD_DIR=${PROJECT_BINARY_DIR};WHILEC_PUBLIC_DIR=${WHILEC_PUBLIC_DIR}")
endforeach()
