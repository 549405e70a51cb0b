# Installs the headers and `libraries`, with their CMake and pkg-config descriptions. The command installs itself.

include(CMakePackageConfigHelpers)

set(package_dir ${CMAKE_INSTALL_DATADIR}/cmake/modcomb)

# The first release could be installed with no build step, so installing builds a library that is missing.
foreach(library IN LISTS libraries)
  install(CODE "
    if(NOT EXISTS [[$<TARGET_FILE:${library}>]])
      execute_process(COMMAND [[${CMAKE_COMMAND}]] --build [[${CMAKE_BINARY_DIR}]] --config [[$<CONFIG>]]
                              --target ${library} COMMAND_ERROR_IS_FATAL ANY)
    endif()")
endforeach()

install(DIRECTORY include/modcomb TYPE INCLUDE)
install(TARGETS modcomb modcomb_header_only ${libraries} EXPORT modcomb-targets
        INCLUDES DESTINATION ${CMAKE_INSTALL_INCLUDEDIR})
install(EXPORT modcomb-targets NAMESPACE modcomb:: DESTINATION ${package_dir})
install(FILES LICENSE DESTINATION ${CMAKE_INSTALL_DOCDIR})

configure_file(cmake/modcomb-config.cmake.in modcomb-config.cmake @ONLY)
write_basic_package_version_file(modcomb-config-version.cmake COMPATIBILITY AnyNewerVersion ARCH_INDEPENDENT)
install(FILES cmake/modcomb-gmp.cmake ${PROJECT_BINARY_DIR}/modcomb-config.cmake
              ${PROJECT_BINARY_DIR}/modcomb-config-version.cmake DESTINATION ${package_dir})

include(cmake/pkg-config.cmake)

if(PROJECT_IS_TOP_LEVEL)
  set(CPACK_GENERATOR TGZ)
  find_program(MODCOMB_SHLIBDEPS dpkg-shlibdeps)
  mark_as_advanced(MODCOMB_SHLIBDEPS)
  if(MODCOMB_SHLIBDEPS)
    list(APPEND CPACK_GENERATOR DEB)
  endif()
  set(CPACK_PACKAGE_VENDOR "The modcomb authors")
  set(CPACK_PACKAGE_CONTACT ${CPACK_PACKAGE_VENDOR})
  set(CPACK_PACKAGE_FILE_NAME modcomb-${PROJECT_VERSION}-${CMAKE_SYSTEM_NAME}-${CMAKE_SYSTEM_PROCESSOR})
  set(CPACK_RESOURCE_FILE_LICENSE ${PROJECT_SOURCE_DIR}/LICENSE)
  set(CPACK_STRIP_FILES ON)
  set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
  set(CPACK_DEBIAN_PACKAGE_DESCRIPTION "A command and a C and C++ library for C(n, k) mod m and its relatives.")
  set(CPACK_DEBIAN_PACKAGE_SECTION math)
  set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
  set(CPACK_DEBIAN_PACKAGE_GENERATE_SHLIBS ON)
  set(CPACK_DEBIAN_PACKAGE_SUGGESTS libgmp-dev)
  include(CPack)
endif()
