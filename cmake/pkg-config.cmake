# Writes and installs modcomb.pc and modcomb-big.pc.

# Paths are relative to the .pc file, so that a tarball works wherever it is unpacked.
file(RELATIVE_PATH pc_prefix ${CMAKE_INSTALL_FULL_DATADIR}/pkgconfig ${CMAKE_INSTALL_PREFIX})
string(REGEX REPLACE "/$" "" pc_prefix ${pc_prefix})
set(pc_includedir "\${prefix}")
cmake_path(APPEND pc_includedir ${CMAKE_INSTALL_INCLUDEDIR})
set(pc_libdir "\${prefix}")
cmake_path(APPEND pc_libdir ${CMAKE_INSTALL_LIBDIR})

foreach(field pc_cflags pc_libs pc_private_libs pc_big_cflags pc_big_libs)
  set(${field} "")
endforeach()

if(modcomb_shared IN_LIST libraries)
  set(pc_cflags -D${MODCOMB_LINKED_DEFINITION})
  # pkgconf 1.8 does not escape a space in the run path unless that flag comes first.
  if(WIN32)
    set(pc_libs "-L\${libdir} -lmodcomb")
  elseif(APPLE)
    set(pc_libs "-Wl,-rpath,\${libdir} -L\${libdir} -lmodcomb")
  else()
    # Without --no-as-needed, the linker would drop the library where the flags come before the program's sources.
    # It stays in force: zig cc rejects --push-state, and --as-needed could drop a library that the program names later.
    set(pc_libs "-Wl,-rpath,\${libdir} -L\${libdir} -Wl,--no-as-needed -lmodcomb")
  endif()
  foreach(library IN LISTS MODCOMB_CXX_RUNTIME)
    string(APPEND pc_private_libs " -l${library}")
  endforeach()
endif()

if(modcomb_big_shared IN_LIST libraries)
  set(pc_big_cflags -DMODCOMB_BIG_LINKED)
  set(pc_big_libs -lmodcomb_big)
endif()

foreach(name modcomb modcomb-big)
  configure_file(cmake/${name}.pc.in ${name}.pc @ONLY)
  install(FILES ${PROJECT_BINARY_DIR}/${name}.pc DESTINATION ${CMAKE_INSTALL_DATADIR}/pkgconfig)
endforeach()
