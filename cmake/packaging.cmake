# What `cmake --install` and `cpack` ship.
include(CMakePackageConfigHelpers)
set(config_directory ${CMAKE_INSTALL_LIBDIR}/cmake/cliquify)

install(TARGETS cliquify_program)
install(TARGETS cliquify EXPORT cliquify_targets)
install(DIRECTORY include/cliquify TYPE INCLUDE)
install(EXPORT cliquify_targets NAMESPACE cliquify:: FILE targets.cmake DESTINATION ${config_directory})
write_basic_package_version_file(cliquify-config-version.cmake COMPATIBILITY AnyNewerVersion)
install(FILES cmake/cliquify-config.cmake cmake/dependencies.cmake ${PROJECT_BINARY_DIR}/cliquify-config-version.cmake
        DESTINATION ${config_directory})
install(FILES docs/cliquify.1 DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
install(FILES README.md TYPE DOC)
install(FILES LICENSE TYPE DOC RENAME copyright)
install(DIRECTORY docs examples workflow TYPE DOC PATTERN "*.1" EXCLUDE PATTERN ".*" EXCLUDE)

set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_CONTACT "The cliquify authors")
set(CPACK_STRIP_FILES ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION science)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
# Only a program that links the static library needs these.
set(CPACK_DEBIAN_PACKAGE_SUGGESTS "coinor-libclp-dev, libhwy-dev, libtbb-dev, libutf8proc-dev, libfmt-dev, libisal-dev, libexpat1-dev, pkg-config")
include(CPack)
