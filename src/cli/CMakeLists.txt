find_package(CLI11 CONFIG QUIET)
if(NOT TARGET CLI11::CLI11)
  message(FATAL_ERROR "CLI11 was not found (Debian and Ubuntu: libcli11-dev). "
                      "The headers alone need nothing: configure with -DMODCOMB_COMMAND=OFF -DBUILD_TESTING=OFF.")
endif()

# The bundler, which needs neither GMP nor CLI11.
add_library(modcomb_bundler STATIC failure.cpp commands.cpp bundle/bundler.cpp bundle/names.cpp bundle/shrink.cpp
                                   bundle/tokens.cpp)
target_include_directories(modcomb_bundler PUBLIC ${CMAKE_CURRENT_SOURCE_DIR})
target_link_libraries(modcomb_bundler PUBLIC modcomb::modcomb)

add_executable(modcomb_embed bundle/embed.cpp)
target_link_libraries(modcomb_embed PRIVATE modcomb_bundler)

set(include_folder ${PROJECT_SOURCE_DIR}/include)
file(GLOB_RECURSE headers CONFIGURE_DEPENDS RELATIVE ${include_folder} ${include_folder}/modcomb/*.hpp)
list(TRANSFORM headers PREPEND ${include_folder}/ OUTPUT_VARIABLE header_files)
set(embedded ${CMAKE_CURRENT_BINARY_DIR}/embedded.cpp)
set(single_header ${PROJECT_BINARY_DIR}/single/modcomb.hpp)
add_custom_command(
  OUTPUT ${embedded} ${single_header}
  COMMAND ${CMAKE_COMMAND} -E make_directory ${PROJECT_BINARY_DIR}/single
  COMMAND modcomb_embed ${embedded} ${single_header} ${include_folder} ${headers}
  DEPENDS modcomb_embed ${header_files}
  COMMENT "Embedding the headers and writing single/modcomb.hpp"
  VERBATIM)

# Text in and text out: what the unit tests and the fuzzers need, without the engines.
add_library(
  modcomb_text STATIC
  input/blocks.cpp input/decoder.cpp input/file.cpp input/layout.cpp input/plain.cpp input/preamble.cpp
  input/reader.cpp input/record.cpp input/rows.cpp numbers/expression.cpp numbers/number.cpp output/printer.cpp
  output/svg.cpp)
target_link_libraries(modcomb_text PUBLIC modcomb_bundler modcomb::big)

add_executable(
  modcomb_cli
  main.cpp arguments.cpp budget.cpp flags.cpp interrupt.cpp stream.cpp compute/cache.cpp compute/calculator.cpp
  compute/solver.cpp output/file.cpp output/progress.cpp ${embedded})
set_target_properties(modcomb_cli PROPERTIES OUTPUT_NAME modcomb)
target_link_libraries(modcomb_cli PRIVATE modcomb_text CLI11::CLI11)

# Reading the standard headers is most of the work in a small file, so small files are compiled together.
set_source_files_properties(${embedded} arguments.cpp compute/calculator.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
foreach(target modcomb_bundler modcomb_embed modcomb_text modcomb_cli)
  set_target_properties(${target} PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 0)
  modcomb_warnings(${target})
  # GCC 12 sees an overlap in "text" + std::string where there is none.
  target_compile_options(${target} PRIVATE $<$<CXX_COMPILER_ID:GNU>:-Wno-restrict>)
endforeach()

# Loading the shared C++ library takes longer than answering a small query. GMP stays shared, as its licence prefers;
# --as-needed drops libgmpxx, which only does stream I/O and would load the shared C++ library after all.
if(CMAKE_SYSTEM_NAME STREQUAL Linux AND NOT CMAKE_CXX_FLAGS MATCHES "sanitize")
  include(CheckLinkerFlag)
  check_linker_flag(CXX "-static-libstdc++;-static-libgcc" MODCOMB_STATIC_RUNTIME)
  if(MODCOMB_STATIC_RUNTIME)
    target_link_options(modcomb_cli PRIVATE -static-libstdc++ -static-libgcc LINKER:--as-needed LINKER:--gc-sections)
  endif()
endif()

if(MODCOMB_INSTALL)
  install(TARGETS modcomb_cli)
  install(FILES ${PROJECT_SOURCE_DIR}/man/modcomb.1 DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
endif()
