add_executable(test_growth heap.cpp main.cpp shapes.cpp)
set_target_properties(test_growth PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/tests)
target_compile_options(test_growth PRIVATE -Wall -Wextra -Wshadow)
target_link_libraries(test_growth PRIVATE whilec_driver whilec_steps)
if(WHILEC_COUNT_STEPS)
  # The shared fmt does not count, and may belong to another standard library.
  target_sources(test_growth PRIVATE ${PROJECT_SOURCE_DIR}/src/cli/fmt_library.cpp)
endif()

foreach(language while basic pseudo)
  add_test(NAME growth.${language} COMMAND test_growth ${CMAKE_CURRENT_SOURCE_DIR}/${language}.shapes)
  set_tests_properties(growth.${language} PROPERTIES LABELS growth)
endforeach()
