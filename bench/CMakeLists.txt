find_package(benchmark REQUIRED)
find_path(MODCOMB_FLINT_INCLUDE_DIR flint/ulong_extras.h REQUIRED)
find_library(MODCOMB_FLINT_LIBRARY flint REQUIRED)

# run.py finds each program as bench/NAME in the build folder.
function(bench_program name)
  list(TRANSFORM ARGN PREPEND programs/ OUTPUT_VARIABLE sources)
  add_executable(bench_${name} ${sources})
  set_target_properties(bench_${name} PROPERTIES OUTPUT_NAME ${name})
  modcomb_warnings(bench_${name})
  target_compile_features(bench_${name} PRIVATE cxx_std_20)
endfunction()

bench_program(empty empty.cpp)
bench_program(tools tools.cpp)
# A floor must not include loading the C++ library.
target_link_options(bench_tools PRIVATE -static-libstdc++ -static-libgcc LINKER:--as-needed)
bench_program(textbook textbook.cpp)

bench_program(peers peers.cpp)
target_include_directories(bench_peers SYSTEM PRIVATE ${MODCOMB_FLINT_INCLUDE_DIR})
target_link_libraries(bench_peers PRIVATE ${MODCOMB_FLINT_LIBRARY} modcomb::gmp)

bench_program(stirling_rows_flint stirling_rows_flint.cpp)
target_include_directories(bench_stirling_rows_flint SYSTEM PRIVATE ${MODCOMB_FLINT_INCLUDE_DIR})
target_link_libraries(bench_stirling_rows_flint PRIVATE ${MODCOMB_FLINT_LIBRARY} modcomb::gmp)

bench_program(plain_tree plain_tree.cpp)
target_link_libraries(bench_plain_tree PRIVATE modcomb::gmp)

bench_program(plain_sum_tree plain_sum_tree.cpp)
target_link_libraries(bench_plain_sum_tree PRIVATE modcomb::gmp)

bench_program(library library.cpp)
target_link_libraries(bench_library PRIVATE modcomb::big)

bench_program(formulas formulas.cpp)
target_link_libraries(bench_formulas PRIVATE modcomb::big)

bench_program(calls calls.cpp)
target_link_libraries(bench_calls PRIVATE modcomb::modcomb)

bench_program(stirling stirling.cpp)
target_link_libraries(bench_stirling PRIVATE modcomb::modcomb)
bench_program(stirling_plain stirling_plain.cpp)

bench_program(small_tasks small_tasks.cpp)
target_link_libraries(bench_small_tasks PRIVATE modcomb::modcomb)

# run.py compiles this again, in each way that a judge might. Here it is held to our warnings.
bench_program(loops loops.cpp)
target_link_libraries(bench_loops PRIVATE modcomb::modcomb)

bench_program(one_shot one_shot.cpp)
target_link_libraries(bench_one_shot PRIVATE modcomb::modcomb)

bench_program(micro micro.cpp contest_textbook.cpp)
target_link_libraries(bench_micro PRIVATE modcomb::modcomb benchmark::benchmark_main)

# Only the baselines are built for this processor. Table gets a judge's flags.
set_source_files_properties(programs/micro.cpp PROPERTIES COMPILE_OPTIONS -O2)
set_source_files_properties(programs/textbook.cpp programs/contest_textbook.cpp programs/stirling_plain.cpp
                            PROPERTIES COMPILE_OPTIONS "-O2;-march=native" SKIP_UNITY_BUILD_INCLUSION ON)
