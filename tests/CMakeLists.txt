add_subdirectory(library)
add_subdirectory(c)
add_subdirectory(soak)
add_subdirectory(cli)

find_package(Python3 3.10 REQUIRED COMPONENTS Interpreter)

# The suites that treat the product as its users do: they compile and run whole programs. They need only Python's
# standard library.
set(environment
    "CXX=${CMAKE_CXX_COMPILER}"
    "EXAMPLES=${PROJECT_BINARY_DIR}/examples"
    "GMP_INCLUDE=${MODCOMB_GMPXX_INCLUDE_DIR}"
    "GMP_LIBRARY=${MODCOMB_GMP_LIBRARY}"
    "GMPXX_LIBRARY=${MODCOMB_GMPXX_LIBRARY}"
    "MODCOMB_BIG_LIBRARY=$<TARGET_FILE:modcomb_big_static>"
    "MODCOMB_LIBRARY=$<TARGET_FILE:modcomb_static>"
    "MODCOMB_BUILD=${PROJECT_BINARY_DIR}")
foreach(suite bundle docs examples layers)
  add_test(NAME ${suite} COMMAND Python3::Interpreter -B -m unittest discover -s ${CMAKE_CURRENT_SOURCE_DIR}/${suite})
  set_tests_properties(${suite} PROPERTIES ENVIRONMENT "${environment}" LABELS programs)
endforeach()
