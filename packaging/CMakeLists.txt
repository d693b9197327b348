# What `cmake --install` and `cpack` deliver. The standard library and the runtime are inside the
# executable, so nothing else is needed to compile a program.
include(CMakePackageConfigHelpers)
include(GNUInstallDirs)

install(TARGETS whileyc EXPORT whileyc RUNTIME DESTINATION "${CMAKE_INSTALL_BINDIR}")

configure_file(whileyc.1.in whileyc.1 @ONLY)
install(FILES "${CMAKE_CURRENT_BINARY_DIR}/whileyc.1" DESTINATION "${CMAKE_INSTALL_MANDIR}/man1")
install(FILES whileyc.bash DESTINATION "${CMAKE_INSTALL_DATADIR}/bash-completion/completions"
        RENAME whileyc)
install(FILES "${PROJECT_SOURCE_DIR}/README.md" DESTINATION "${CMAKE_INSTALL_DOCDIR}")
install(DIRECTORY "${PROJECT_SOURCE_DIR}/docs" DESTINATION "${CMAKE_INSTALL_DOCDIR}")

# The CMake package. The top of the build tree is one too, for use without installing.
set(package_directory "${CMAKE_INSTALL_DATADIR}/cmake/whileyc")
configure_file(whileycConfig.cmake "${PROJECT_BINARY_DIR}" COPYONLY)
write_basic_package_version_file("${PROJECT_BINARY_DIR}/whileycConfigVersion.cmake"
                                 COMPATIBILITY SameMinorVersion ARCH_INDEPENDENT)
export(EXPORT whileyc NAMESPACE whileyc:: FILE "${PROJECT_BINARY_DIR}/whileycTargets.cmake")
install(EXPORT whileyc NAMESPACE whileyc:: FILE whileycTargets.cmake
        DESTINATION "${package_directory}")
install(FILES whileycConfig.cmake "${PROJECT_BINARY_DIR}/whileycConfigVersion.cmake"
        DESTINATION "${package_directory}")

set(CPACK_GENERATOR DEB)
set(CPACK_STRIP_FILES ON)
set(CPACK_PACKAGE_CONTACT "The whileyc project")
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION devel)
set(CPACK_DEBIAN_PACKAGE_DESCRIPTION
    "whileyc proves a Whiley program's contracts and casts with Z3, and compiles\n\
the program to C that checks at run time whatever was not proved.")
# The shared libraries are found from the executable. These are what `build` and `run` call on.
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_DEPENDS "gcc | c-compiler, libc6-dev | libc-dev, libgmp-dev")
include(CPack)
