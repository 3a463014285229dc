find_package(nlohmann_json REQUIRED)
whilec_layer(support LINKS fmt::fmt nlohmann_json::nlohmann_json)
