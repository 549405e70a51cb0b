add_executable(modcomb_soak soak.cpp)
target_link_libraries(modcomb_soak PRIVATE modcomb::modcomb)
modcomb_warnings(modcomb_soak)

add_test(NAME soak COMMAND modcomb_soak ${PROJECT_SOURCE_DIR}/tests/data 400000)
set_tests_properties(soak PROPERTIES LABELS threads TIMEOUT 600)
