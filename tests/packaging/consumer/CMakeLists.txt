# A user's project. ROUTE says how it gets modcomb, FROM says from where, and LINK which target it links.
cmake_minimum_required(VERSION 3.22)
project(consumer CXX)
enable_testing()

if(ROUTE STREQUAL "find_package")
  find_package(modcomb ${VERSION} REQUIRED ${COMPONENTS} PATHS ${FROM} NO_DEFAULT_PATH NO_CMAKE_FIND_ROOT_PATH)
elseif(ROUTE STREQUAL "FetchContent")
  include(FetchContent)
  FetchContent_Declare(modcomb GIT_REPOSITORY ${FROM} GIT_TAG ${COMMIT})
  FetchContent_MakeAvailable(modcomb)
elseif(ROUTE STREQUAL "add_subdirectory")
  add_subdirectory(${FROM} modcomb)
endif()

add_library(other SHARED other.cpp)
target_link_libraries(other PUBLIC modcomb::${LINK})
if(LINK STREQUAL "big")
  target_compile_definitions(other PUBLIC BIG)
endif()

add_executable(consumer main.cpp)
target_link_libraries(consumer PRIVATE other)
