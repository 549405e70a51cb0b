# libFuzzer steers by the coverage of the code under test. In the command and the unit tests the sanitizers' run-time
# library supplies hooks that do nothing.
if(NOT CMAKE_CXX_FLAGS MATCHES "sanitize")
  message(FATAL_ERROR "The fuzzers run under the sanitizers: configure with the preset 'fuzz'.")
endif()
target_compile_options(modcomb_text PRIVATE -fsanitize=fuzzer-no-link)
target_compile_options(modcomb_bundler PRIVATE -fsanitize=fuzzer-no-link)
set_property(SOURCE ${PROJECT_SOURCE_DIR}/src/lib/formula.cpp TARGET_DIRECTORY modcomb_big_objects
             APPEND PROPERTY COMPILE_OPTIONS -fsanitize=fuzzer-no-link)

set(names number formula reader bundle)
set(run_counts 20000 5000 10000 3000)
foreach(name runs IN ZIP_LISTS names run_counts)
  add_executable(${name}_fuzzer ${name}_fuzzer.cpp)
  target_link_libraries(${name}_fuzzer PRIVATE modcomb_text modcomb::big)
  target_link_options(${name}_fuzzer PRIVATE -fsanitize=fuzzer)
  modcomb_warnings(${name}_fuzzer)

  # A short pass, the same each time. To go on for longer, give a fuzzer a folder of its own and then its seeds.
  file(GLOB seeds CONFIGURE_DEPENDS seeds/${name}/*)
  list(JOIN seeds , seeds)
  set(dictionary ${CMAKE_CURRENT_SOURCE_DIR}/${name}.dict)
  if(NOT EXISTS ${dictionary})
    set(dictionary ${CMAKE_CURRENT_SOURCE_DIR}/tokens.dict)
  endif()
  add_test(NAME fuzz.${name} COMMAND ${name}_fuzzer -seed=1 -runs=${runs} -max_len=400 -seed_inputs=${seeds}
                                     -dict=${dictionary} -verbosity=0 -print_funcs=0)
  set_tests_properties(fuzz.${name} PROPERTIES LABELS fuzz)
endforeach()
