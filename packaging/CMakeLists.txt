# What `cmake --install` puts in place, and the Debian package that `cpack` makes of it.
include(GNUInstallDirs)

configure_file(whilec.1.in whilec.1 @ONLY)
install(TARGETS whilec)
install(FILES ${CMAKE_CURRENT_BINARY_DIR}/whilec.1 DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
install(FILES whilec.bash DESTINATION ${CMAKE_INSTALL_DATADIR}/bash-completion/completions RENAME whilec)
install(DIRECTORY vim/ DESTINATION ${CMAKE_INSTALL_DATADIR}/vim/vimfiles)
install(DIRECTORY ../examples ../exercises ../docs TYPE DOC)
install(FILES ../README.md TYPE DOC)
install(FILES ../runtime/io.c DESTINATION ${CMAKE_INSTALL_DATADIR}/whilec)

set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_CONTACT "The whilec project")
set(CPACK_PACKAGE_DESCRIPTION_SUMMARY "native compiler for three teaching languages")
set(CPACK_PACKAGE_DESCRIPTION
"whilec compiles While, BASIC-lite and Pseudo to x86-64 or i386 Linux programs,
with no assembler or linker, and shows each stage of the work.")
set(CPACK_STRIP_FILES ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION devel)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_RECOMMENDS ncurses-base)
set(CPACK_DEBIAN_PACKAGE_SUGGESTS "gcc-multilib, gdb, graphviz, nasm, qemu-user")
include(CPack)
