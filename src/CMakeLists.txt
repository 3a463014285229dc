# The layers, in the order in which data flows through them.
add_subdirectory(support)
add_subdirectory(syntax)
add_subdirectory(ir)
