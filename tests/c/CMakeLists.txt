enable_language(C)

# Without __int128 the header has no macros, so that program calls the functions as their prototypes declare them.
add_executable(modcomb_c_prototype_tests c_test.c)
target_compile_options(modcomb_c_prototype_tests PRIVATE -U__SIZEOF_INT128__)
add_test(NAME c.prototypes COMMAND modcomb_c_prototype_tests)

add_executable(modcomb_c_signed_tests signed_test.c)
add_test(NAME c.signed COMMAND modcomb_c_signed_tests)

add_executable(modcomb_c_tests c_test.c)
add_dependencies(modcomb_c_tests modcomb_c_prototype_tests modcomb_c_signed_tests)
add_test(NAME c COMMAND modcomb_c_tests)

foreach(target modcomb_c_tests modcomb_c_prototype_tests modcomb_c_signed_tests)
  set_target_properties(${target} PROPERTIES C_STANDARD 99 C_EXTENSIONS OFF)
  target_compile_options(${target} PRIVATE -pedantic-errors -Wstrict-prototypes -Wmissing-prototypes)
  target_link_libraries(${target} PRIVATE modcomb_static)
  modcomb_warnings(${target})
endforeach()
