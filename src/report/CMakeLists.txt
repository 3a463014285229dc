find_package(nlohmann_json REQUIRED)
whilec_layer(report USES lang opt x86 LINKS nlohmann_json::nlohmann_json)

include(${PROJECT_SOURCE_DIR}/cmake/Embed.cmake)
whilec_embed(whilec_report explorerFrame page/frame.html)
whilec_embed(whilec_report explorerStyle page/style.css)
foreach(script linking lists changes layout graph ranges main)
  whilec_embed(whilec_report ${script}Script page/${script}.js)
endforeach()
