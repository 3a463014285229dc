# The layers, in the order in which data flows through them.
add_subdirectory(support)
add_subdirectory(syntax)
add_subdirectory(ir)
add_subdirectory(lang)
add_subdirectory(x86)
add_subdirectory(elf)
add_subdirectory(report)
