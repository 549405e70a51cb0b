find_package(GTest REQUIRED)
find_package(rapidcheck REQUIRED)
find_path(MODCOMB_FLINT_INCLUDE_DIR flint/ulong_extras.h REQUIRED)
find_library(MODCOMB_FLINT_LIBRARY flint REQUIRED)

function(library_tests target)
  add_executable(${target} ${ARGN})
  target_include_directories(${target} PRIVATE ${CMAKE_CURRENT_SOURCE_DIR})
  target_link_libraries(${target} PRIVATE modcomb::big GTest::gtest)
  # Reading GoogleTest is most of the work, so it is done once.
  set_target_properties(${target} PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 0)
  target_compile_options(${target} PRIVATE $<$<CONFIG:Release>:-O1>)
  modcomb_warnings(${target})
endfunction()

library_tests(
  modcomb_library_tests
  main.cpp
  arith_test.cpp
  compact_test.cpp
  exact_test.cpp
  modint_test.cpp
  options_test.cpp
  prime_test.cpp
  table_test.cpp
  table_values_test.cpp
  base/system_test.cpp
  base/units_test.cpp
  big/exact_test.cpp
  big/fixed_ring_test.cpp
  big/moduli_test.cpp
  contest/table_growth_test.cpp
  derangements/derangements_test.cpp
  engine/batches_test.cpp
  engine/conventions_test.cpp
  engine/family_test.cpp
  engine/history_test.cpp
  engine/identities_test.cpp
  formula/formula_test.cpp
  formula/exact/factorial_product_test.cpp
  formula/modular/digit_search_test.cpp
  formula/modular/forecast_test.cpp
  formula/series/tree/long_divisor_test.cpp
  formula/series/tree/series_tree_test.cpp
  formula/series/series_test.cpp
  formula/syntax/parser_test.cpp
  functions/scaled_test.cpp
  moduli/many_moduli_test.cpp
  moduli/tree/tree_spread_test.cpp
  moduli/tree/tree_test.cpp
  plan/choice_test.cpp
  plan/limits_test.cpp
  plan/progress_test.cpp
  poly/long_products_test.cpp
  q/q_chirp_test.cpp
  q/q_lift_test.cpp
  q/q_products_test.cpp
  q/qbinom_test.cpp
  ratio/lucas_test.cpp
  ratio/pascal_test.cpp
  ratio/ratio_test.cpp
  ratio/sparse_test.cpp
  ratio/batch/batch_test.cpp
  ratio/direct/direct_small_factors_test.cpp
  ratio/direct/direct_test.cpp
  ratio/granville/granville_test.cpp
  ratio/polynomial/polynomial_test.cpp
  ratio/sqrt/sqrt_test.cpp
  ratio/sqrt/sqrt_wheel_test.cpp
  ratio/sqrt/sqrt_whole_blocks_test.cpp
  ratio/table/table_test.cpp
  ring/odd_primes_test.cpp
  ring/rings_test.cpp
  row/row_pascal_rule_test.cpp
  row/row_test.cpp
  row/row_walk_test.cpp
  series/take_steps_test.cpp
  simd/lanes_test.cpp
  stirling/stirling_test.cpp
  stirling/powers/power_sum_test.cpp
  stirling/row/polynomial_product_test.cpp
  stirling/row/rows_test.cpp
  sum/sum_below_p_test.cpp
  sum/sum_digits_test.cpp
  sum/sum_table_test.cpp
  sum/sum_test.cpp
  sum/sum_walk_test.cpp
  support/allocations.cpp
  support/flint.cpp)
set_source_files_properties(support/allocations.cpp support/flint.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
target_include_directories(modcomb_library_tests SYSTEM PRIVATE ${MODCOMB_FLINT_INCLUDE_DIR})
target_link_libraries(modcomb_library_tests PRIVATE rapidcheck ${MODCOMB_FLINT_LIBRARY})
target_compile_definitions(modcomb_library_tests PRIVATE MODCOMB_TEST_DATA="${PROJECT_SOURCE_DIR}/tests/data/")

add_test(NAME library COMMAND modcomb_library_tests --gtest_brief=1 --gtest_filter=-SmallInputs.*)
add_test(NAME library-small-inputs COMMAND modcomb_library_tests --gtest_brief=1 --gtest_filter=SmallInputs.*)

# Apart, so that ThreadSanitizer needs only this target and the soak test.
library_tests(modcomb_thread_tests threads_test.cpp)
target_link_libraries(modcomb_thread_tests PRIVATE GTest::gtest_main)
add_test(NAME library-threads COMMAND modcomb_thread_tests --gtest_brief=1)
set_tests_properties(library-threads PROPERTIES LABELS threads)

set_tests_properties(library library-small-inputs library-threads PROPERTIES TIMEOUT 1200)
