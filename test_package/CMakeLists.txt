cmake_minimum_required(VERSION 3.22)
project(test_package C CXX)

find_package(modcomb REQUIRED CONFIG)

add_executable(from_c main.c)
target_link_libraries(from_c PRIVATE modcomb::modcomb)

add_executable(from_cpp main.cpp)
target_compile_features(from_cpp PRIVATE cxx_std_20)
target_link_libraries(from_cpp PRIVATE modcomb::modcomb)
