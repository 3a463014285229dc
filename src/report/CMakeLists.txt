find_package(nlohmann_json REQUIRED)
whilec_layer(report USES lang opt x86 LINKS nlohmann_json::nlohmann_json)

include(${PROJECT_SOURCE_DIR}/cmake/Embed.cmake)

# The parts of each kind are joined in this order.
set(styles style.css frame.css)
set(scripts linking.js lists.js changes.js layout.js graph.js ranges.js explorer.js main.js)
foreach(kind styles scripts)
  list(TRANSFORM ${kind} PREPEND ${CMAKE_CURRENT_SOURCE_DIR}/page/)
  add_custom_command(OUTPUT ${kind} COMMAND ${CMAKE_COMMAND} -E cat ${${kind}} > ${kind} DEPENDS ${${kind}} VERBATIM)
endforeach()
whilec_embed(whilec_report explorerStyles ${CMAKE_CURRENT_BINARY_DIR}/styles)
whilec_embed(whilec_report explorerScripts ${CMAKE_CURRENT_BINARY_DIR}/scripts)
whilec_embed(whilec_report explorerFrame page/frame.html)
whilec_embed(whilec_report explorerPanes page/panes.html)
