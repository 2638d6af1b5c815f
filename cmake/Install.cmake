# `cmake --install`, find_package(nonsep), and the packages that CPack makes.
include(CMakePackageConfigHelpers)
set(config_folder "${CMAKE_INSTALL_LIBDIR}/cmake/nonsep")

install(TARGETS nonsep EXPORT nonsepTargets)
install(DIRECTORY include/nonsep TYPE INCLUDE)
install(EXPORT nonsepTargets NAMESPACE nonsep:: DESTINATION "${config_folder}")
get_property(used_libraries GLOBAL PROPERTY NONSEP_USED_LIBRARIES)
configure_package_config_file(cmake/nonsepConfig.cmake.in nonsepConfig.cmake
  INSTALL_DESTINATION "${config_folder}")
# Every later release keeps the interface, so any newer version will do.
write_basic_package_version_file(nonsepConfigVersion.cmake COMPATIBILITY AnyNewerVersion)
install(FILES
  "${PROJECT_BINARY_DIR}/nonsepConfig.cmake"
  "${PROJECT_BINARY_DIR}/nonsepConfigVersion.cmake"
  DESTINATION "${config_folder}")

if(NONSEP_CLI)
  install(TARGETS nonsep_cli)
  configure_file(docs/nonsep.1.in nonsep.1 @ONLY)
  install(FILES "${PROJECT_BINARY_DIR}/nonsep.1" DESTINATION "${CMAKE_INSTALL_MANDIR}/man1")
  install(FILES cli/completion/nonsep.bash RENAME nonsep
    DESTINATION "${CMAKE_INSTALL_DATADIR}/bash-completion/completions")
  install(FILES cli/completion/nonsep.zsh RENAME _nonsep
    DESTINATION "${CMAKE_INSTALL_DATADIR}/zsh/vendor-completions")
  install(FILES README.md CONTRIBUTING.md TYPE DOC)
  install(DIRECTORY docs examples TYPE DOC PATTERN "*.1.in" EXCLUDE
    PATTERN Doxyfile EXCLUDE PATTERN python_reference.py EXCLUDE PATTERN __pycache__ EXCLUDE)
endif()

if(top_level)
  set(CPACK_GENERATOR TGZ DEB)
  set(CPACK_PACKAGE_CONTACT "The nonsep maintainers")
  set(CPACK_PACKAGE_DIRECTORY "${PROJECT_BINARY_DIR}/packages")
  set(CPACK_STRIP_FILES ON)
  set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
  set(CPACK_DEBIAN_PACKAGE_SECTION math)
  set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
  get_property(to_link_with GLOBAL PROPERTY NONSEP_LINKED_PACKAGES)
  string(JOIN ", " CPACK_DEBIAN_PACKAGE_RECOMMENDS graphviz librsvg2-bin ${to_link_with})
  set(CPACK_DEBIAN_PACKAGE_SUGGESTS gdal-bin)
  include(CPack)
endif()
