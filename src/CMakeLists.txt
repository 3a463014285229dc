# Each folder is a layer, and names the layers that it uses. docs/architecture.md shows how data flows.
file(GLOB layers CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} */CMakeLists.txt)
list(TRANSFORM layers REPLACE "/.*" "")
foreach(layer IN LISTS layers)
  add_subdirectory(${layer})
endforeach()
