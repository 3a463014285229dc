find_package(nlohmann_json REQUIRED)
whilec_layer(support LINKS fmt::fmt nlohmann_json::nlohmann_json)

include(${CMAKE_CURRENT_LIST_DIR}/../../cmake/Embed.cmake)
whilec_embed(whilec_support hungarianCatalogue ../../po/hu.po)
whilec_embed(whilec_support italianCatalogue ../../po/it.po)
