find_package(nlohmann_json REQUIRED)
whilec_layer(grade USES trial embedded_runtime LINKS nlohmann_json::nlohmann_json)
