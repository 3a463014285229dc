# whilec_layer(NAME [USES layer...] [LINKS library...])
#
# Makes the sources of the current folder the library whilec_NAME. A layer sees its own headers and
# those of the layers that it uses, through a folder of links, so an include against the flow fails.
function(whilec_layer name)
  cmake_parse_arguments(LAYER "" "" "USES;LINKS" ${ARGN})
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
  set(view ${PROJECT_BINARY_DIR}/layers/${name})
  file(MAKE_DIRECTORY ${view})
  file(CREATE_LINK ${CMAKE_CURRENT_SOURCE_DIR} ${view}/${name} SYMBOLIC)
  list(TRANSFORM LAYER_USES PREPEND whilec_)

  add_library(whilec_${name} STATIC ${sources})
  target_include_directories(whilec_${name} PUBLIC ${view})
  target_link_libraries(whilec_${name} PUBLIC ${LAYER_USES} ${LAYER_LINKS})
  target_compile_options(whilec_${name} PRIVATE -Wall -Wextra -Wshadow)
  set_property(GLOBAL APPEND PROPERTY WHILEC_LAYERS whilec_${name})
endfunction()
