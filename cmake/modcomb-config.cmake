# find_package(modcomb) gives modcomb::modcomb, and modcomb::big where GMP is found.
# find_package(modcomb REQUIRED COMPONENTS big) insists on the latter.

include(CMakeFindDependencyMacro)
find_dependency(Threads)
include(${CMAKE_CURRENT_LIST_DIR}/modcomb-targets.cmake)
include(${CMAKE_CURRENT_LIST_DIR}/modcomb-gmp.cmake)

if(TARGET modcomb::gmp AND NOT TARGET modcomb::big)
  add_library(modcomb::big INTERFACE IMPORTED)
  target_link_libraries(modcomb::big INTERFACE modcomb::modcomb modcomb::gmp)
endif()
if(TARGET modcomb::big)
  set(modcomb_big_FOUND TRUE)
else()
  set(modcomb_big_FOUND FALSE)
endif()

foreach(modcomb_component IN LISTS modcomb_FIND_COMPONENTS)
  if(modcomb_FIND_REQUIRED_${modcomb_component} AND NOT modcomb_${modcomb_component}_FOUND)
    set(modcomb_FOUND FALSE)
    if(modcomb_component STREQUAL "big")
      set(modcomb_NOT_FOUND_MESSAGE "${MODCOMB_GMP_MISSING}")
    else()
      set(modcomb_NOT_FOUND_MESSAGE "modcomb has no component '${modcomb_component}'; its only one is 'big'.")
    endif()
  endif()
endforeach()
