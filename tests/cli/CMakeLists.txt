find_package(GTest REQUIRED)
find_package(Python3 3.10 REQUIRED COMPONENTS Interpreter)

add_executable(cli_tests bundler_test.cpp decimal_test.cpp numbers_test.cpp reader_test.cpp)
target_link_libraries(cli_tests PRIVATE modcomb_text modcomb::big GTest::gmock_main)
set_target_properties(cli_tests PROPERTIES UNITY_BUILD ON)
modcomb_warnings(cli_tests)
# The code under test is in modcomb_text, and optimising the assertions would take longer than running them.
target_compile_options(cli_tests PRIVATE -O0)
add_test(NAME cli.units COMMAND cli_tests)

# These run the command as its users do.
foreach(suite answers usage streams output read_back notations sweeps filters eval eval_input descriptors terminal limits
              manual compatibility stirling)
  add_test(NAME cli.${suite} COMMAND Python3::Interpreter -B -m unittest test_${suite}
           WORKING_DIRECTORY ${CMAKE_CURRENT_SOURCE_DIR})
  set_tests_properties(cli.${suite} PROPERTIES TIMEOUT 600 ENVIRONMENT "MODCOMB=$<TARGET_FILE:modcomb_cli>")
  if(CMAKE_CXX_FLAGS MATCHES "sanitize")
    set_property(TEST cli.${suite} APPEND PROPERTY ENVIRONMENT MODCOMB_SANITIZED=1)
  endif()
endforeach()
