enable_language(C)

add_executable(modcomb_c_tests c_test.c)
set_target_properties(modcomb_c_tests PROPERTIES C_STANDARD 99 C_EXTENSIONS OFF)
target_compile_options(modcomb_c_tests PRIVATE -pedantic-errors -Wstrict-prototypes)
target_link_libraries(modcomb_c_tests PRIVATE modcomb_static)
modcomb_warnings(modcomb_c_tests)
add_test(NAME c COMMAND modcomb_c_tests)
