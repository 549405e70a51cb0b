# The bundler, which needs no GMP.
add_library(
  modcomb_bundler STATIC
  failure.cpp bundle/branches.cpp bundle/bundler.cpp bundle/code.cpp bundle/conditions.cpp
  bundle/gather.cpp bundle/layout.cpp bundle/names.cpp bundle/outline.cpp bundle/own_header.cpp bundle/program.cpp
  bundle/reach.cpp bundle/shrink.cpp bundle/tokens.cpp bundle/uses.cpp)
target_include_directories(modcomb_bundler PUBLIC ${CMAKE_CURRENT_SOURCE_DIR})
target_link_libraries(modcomb_bundler PUBLIC modcomb::header_only)
# That header may rename the namespace modcomb, which some of the command's headers open before they include any other.
target_compile_options(modcomb_bundler PUBLIC "SHELL:-include modcomb/detail/base/preamble/layout.hpp")

# The command carries the headers within it.
set(include_folder ${PROJECT_SOURCE_DIR}/include)
file(GLOB_RECURSE headers CONFIGURE_DEPENDS ${include_folder}/modcomb/*.hpp)
set(embedded ${CMAKE_CURRENT_BINARY_DIR}/embedded.cpp)
add_custom_command(
  OUTPUT ${embedded}
  COMMAND ${CMAKE_COMMAND} -DFOLDER=${include_folder} -DOUTPUT=${embedded} -P ${CMAKE_CURRENT_SOURCE_DIR}/bundle/embed.cmake
  DEPENDS bundle/embed.cmake ${headers}
  COMMENT "Embedding the headers"
  VERBATIM)

# Text in and text out: what the unit tests and the fuzzers need.
add_library(
  modcomb_text STATIC
  commands.cpp eval.cpp translation.cpp input/blocks.cpp input/columns.cpp input/decoder.cpp input/entries.cpp
  input/file.cpp input/judge.cpp input/layout.cpp input/modulus_search.cpp input/parse.cpp input/plain.cpp
  input/preamble.cpp input/reader.cpp input/record.cpp input/rows.cpp numbers/constants.cpp numbers/evaluation.cpp
  numbers/number.cpp output/printer.cpp output/svg.cpp sweep/queries.cpp sweep/range.cpp sweep/selection.cpp
  sweep/varying.cpp)
target_link_libraries(modcomb_text PUBLIC modcomb_bundler modcomb_router)

add_executable(modcomb_cli main.cpp answerer.cpp arguments.cpp budget.cpp descriptors.cpp flags.cpp interrupt.cpp
                           responder.cpp stream.cpp words.cpp backends/formula.cpp backends/operation.cpp
                           backends/signed.cpp bundle/command.cpp output/file.cpp output/progress.cpp sweep/forecast.cpp
                           sweep/sweep.cpp ${embedded})
set_target_properties(modcomb_cli PROPERTIES OUTPUT_NAME modcomb)
# The libraries that call GMP are named, so that they come before it.
target_link_libraries(modcomb_cli PRIVATE modcomb_text modcomb_router modcomb_engines)

# Reading the standard headers is most of the work in a small file, so small files are compiled together.
set_source_files_properties(${embedded} PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
foreach(target modcomb_bundler modcomb_text modcomb_cli)
  set_target_properties(${target} PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 0)
  modcomb_warnings(${target})
  # GCC 12 sees an overlap in "text" + std::string where there is none.
  target_compile_options(${target} PRIVATE $<$<CXX_COMPILER_ID:GNU>:-Wno-restrict>)
endforeach()
# Only the reader and the printer do work for each row.
foreach(target modcomb_bundler modcomb_cli)
  target_compile_options(${target} PRIVATE $<$<CONFIG:Release>:-O1>)
endforeach()

add_executable(modcomb_single bundle/single.cpp ${embedded})
target_link_libraries(modcomb_single PRIVATE modcomb_bundler)
modcomb_warnings(modcomb_single)
set(single_header ${PROJECT_BINARY_DIR}/single/modcomb.hpp)
add_custom_command(
  OUTPUT ${single_header}
  COMMAND ${CMAKE_COMMAND} -E make_directory ${PROJECT_BINARY_DIR}/single
  COMMAND modcomb_single ${single_header}
  DEPENDS modcomb_single
  COMMENT "Writing single/modcomb.hpp"
  VERBATIM)
add_custom_target(modcomb_single_header DEPENDS ${single_header})
add_dependencies(modcomb_cli modcomb_single_header)

# Loading shared libraries takes longer than answering a small query. Before glibc 2.34, a static program's threads
# were unreliable.
option(MODCOMB_STATIC_COMMAND "Link the command statically where that works, for a quicker start" ON)
set(static OFF)
if(MODCOMB_STATIC_COMMAND AND CMAKE_SYSTEM_NAME STREQUAL Linux AND NOT CMAKE_CXX_FLAGS MATCHES "sanitize")
  cmake_path(REPLACE_EXTENSION MODCOMB_GMPXX_LIBRARY .a OUTPUT_VARIABLE gmpxx_archive)
  cmake_path(REPLACE_EXTENSION MODCOMB_GMP_LIBRARY .a OUTPUT_VARIABLE gmp_archive)
  include(CheckCXXSourceCompiles)
  set(CMAKE_REQUIRED_FLAGS -fPIE)
  set(CMAKE_REQUIRED_INCLUDES ${MODCOMB_GMPXX_INCLUDE_DIR} ${MODCOMB_GMP_INCLUDE_DIR})
  set(CMAKE_REQUIRED_LINK_OPTIONS -static-pie)
  set(CMAKE_REQUIRED_LIBRARIES ${gmpxx_archive} ${gmp_archive})
  check_cxx_source_compiles([[
    #include <gmpxx.h>
    static_assert(__GLIBC__ * 100 + __GLIBC_MINOR__ >= 234);
    int main(int, char** argv) { return mpz_class(argv[0]) % 7 == 0; }]] MODCOMB_CAN_LINK_STATICALLY)
  set(static ${MODCOMB_CAN_LINK_STATICALLY})
endif()
if(static)
  foreach(target modcomb_bundler modcomb_text modcomb_cli)
    target_compile_options(${target} PRIVATE -fPIE)
  endforeach()
  target_link_options(modcomb_cli PRIVATE -static-pie LINKER:--gc-sections)
  target_link_libraries(modcomb_cli PRIVATE ${gmpxx_archive} ${gmp_archive})
else()
  target_link_libraries(modcomb_cli PRIVATE modcomb::gmp)
endif()

if(MODCOMB_INSTALL)
  install(TARGETS modcomb_cli)
  install(FILES ${PROJECT_SOURCE_DIR}/man/modcomb.1 DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
endif()
