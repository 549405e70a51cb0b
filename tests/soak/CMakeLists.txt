add_executable(modcomb_soak soak.cpp)
target_link_libraries(modcomb_soak PRIVATE modcomb::big)
target_compile_definitions(modcomb_soak PRIVATE MODCOMB_SOAK_WIDE)
target_include_directories(modcomb_soak PRIVATE ../library)
modcomb_warnings(modcomb_soak)

# The same from the headers alone, built on request. With one seed, the two must print the same.
add_executable(modcomb_soak_headers EXCLUDE_FROM_ALL soak.cpp)
target_link_libraries(modcomb_soak_headers PRIVATE modcomb::header_only modcomb::gmp)
target_compile_definitions(modcomb_soak_headers PRIVATE MODCOMB_SOAK_WIDE)
target_include_directories(modcomb_soak_headers PRIVATE ../library)
modcomb_warnings(modcomb_soak_headers)

add_test(NAME soak COMMAND modcomb_soak ${PROJECT_SOURCE_DIR}/tests/data 400000)
set_tests_properties(soak PROPERTIES LABELS threads TIMEOUT 600)
