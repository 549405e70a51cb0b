# The extension module. pip runs this through scikit-build-core.
cmake_minimum_required(VERSION 3.22...3.25)
project(modcomb_python LANGUAGES CXX)

set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_CXX_VISIBILITY_PRESET hidden)
set(CMAKE_POSITION_INDEPENDENT_CODE ON)

add_subdirectory(.. modcomb)
include(../cmake/modcomb-gmp.cmake)
if(NOT TARGET modcomb::big)
  message(FATAL_ERROR "${MODCOMB_GMP_MISSING}")
endif()

find_package(Python 3.10 REQUIRED COMPONENTS Interpreter Development.Module)
if(NOT SKBUILD)
  execute_process(COMMAND ${Python_EXECUTABLE} -m nanobind --cmake_dir OUTPUT_VARIABLE nanobind_ROOT
                  OUTPUT_STRIP_TRAILING_WHITESPACE)
endif()
find_package(nanobind CONFIG REQUIRED)

nanobind_add_module(_core NOMINSIZE NB_SUPPRESS_WARNINGS src/module.cpp)
target_link_libraries(_core PRIVATE modcomb_router modcomb_engines modcomb::gmp)
if(NOT APPLE AND NOT WIN32)
  target_link_options(_core PRIVATE LINKER:--exclude-libs,ALL)
endif()
modcomb_warnings(_core)

install(TARGETS _core LIBRARY DESTINATION modcomb)
