# A project of its own, in C alone, that uses an installed modcomb.
cmake_minimum_required(VERSION 3.22)
project(lattice_paths C)

find_package(modcomb 0.3 REQUIRED)
add_executable(lattice_paths lattice_paths.c)
target_link_libraries(lattice_paths PRIVATE modcomb::modcomb)
