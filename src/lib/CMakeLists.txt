# The compiled library: libmodcomb, libmodcomb_big, and the router that the command and Python share.

# The headers fall back to their own definitions under another standard library than the one the library was built
# with. include/modcomb/detail/base/preamble/layout.hpp has the numbers.
include(CheckCXXSourceCompiles)
set(CMAKE_REQUIRED_QUIET ON)
set(CMAKE_REQUIRED_INCLUDES ${PROJECT_SOURCE_DIR}/include)
set(CMAKE_TRY_COMPILE_TARGET_TYPE STATIC_LIBRARY)
set(linked MODCOMB_LINKED=1)
foreach(layout 2 3 4 5 6)
  check_cxx_source_compiles("#include <modcomb/detail/base/preamble/layout.hpp>\nchar same[MODCOMB_LAYOUT == ${layout} ? 1 : -1];"
                            MODCOMB_LAYOUT_IS_${layout})
  if(MODCOMB_LAYOUT_IS_${layout})
    set(linked MODCOMB_LINKED=${layout})
    break()
  endif()
endforeach()
set(MODCOMB_LINKED_DEFINITION ${linked} PARENT_SCOPE)

# What a C compiler must add when it links the static library.
set(cxx_runtime ${CMAKE_CXX_IMPLICIT_LINK_LIBRARIES})
list(FILTER cxx_runtime INCLUDE REGEX "^(stdc\\+\\+|c\\+\\+|c\\+\\+abi|m)$")
list(REMOVE_DUPLICATES cxx_runtime)
set(MODCOMB_CXX_RUNTIME ${cxx_runtime} PARENT_SCOPE)

function(modcomb_objects target)
  add_library(${target} OBJECT EXCLUDE_FROM_ALL ${ARGN})
  set_target_properties(${target} PROPERTIES POSITION_INDEPENDENT_CODE ON CXX_VISIBILITY_PRESET hidden UNITY_BUILD OFF)
  target_include_directories(${target} PRIVATE ${CMAKE_CURRENT_SOURCE_DIR})
  target_compile_definitions(${target} PRIVATE MODCOMB_LINKED MODCOMB_BIG_LINKED MODCOMB_BUILDING)
  target_compile_options(${target} PRIVATE -ffunction-sections -fno-semantic-interposition)
  target_link_libraries(${target} PRIVATE modcomb::header_only)
  if(PROJECT_IS_TOP_LEVEL OR MODCOMB_WERROR)
    modcomb_warnings(${target})
  else()
    target_compile_options(${target} PRIVATE -w)  # The enclosing project may have -Werror, and warnings of its own.
  endif()
endfunction()

# The C++ interface's inline functions read the engine's state, so it may change between minor versions.
function(modcomb_shared target name exports)
  add_library(${target} SHARED EXCLUDE_FROM_ALL ${ARGN})
  set_target_properties(${target} PROPERTIES OUTPUT_NAME ${name} VERSION ${PROJECT_VERSION} LINKER_LANGUAGE CXX
                                             SOVERSION ${PROJECT_VERSION_MAJOR}.${PROJECT_VERSION_MINOR})
  if(NOT APPLE AND NOT WIN32)
    # The library calls its own functions, though a program may have compiled them too, with other flags.
    target_link_options(${target} PRIVATE LINKER:--version-script=${exports} LINKER:--gc-sections
                                          LINKER:-Bsymbolic-functions)
    set_property(TARGET ${target} APPEND PROPERTY LINK_DEPENDS ${exports})
  endif()
endfunction()

modcomb_objects(modcomb_word_objects words.cpp)
modcomb_objects(modcomb_c_objects ../c/arithmetic.cpp ../c/boundary.cpp ../c/counting.cpp ../c/handles.cpp
                ../c/moduli.cpp ../c/prototypes.cpp)
set_target_properties(modcomb_c_objects PROPERTIES UNITY_BUILD ON)
set(objects $<TARGET_OBJECTS:modcomb_word_objects> $<TARGET_OBJECTS:modcomb_c_objects>)

add_library(modcomb_static STATIC EXCLUDE_FROM_ALL ${objects})
set_target_properties(modcomb_static PROPERTIES OUTPUT_NAME modcomb)
foreach(library IN LISTS cxx_runtime)
  target_link_libraries(modcomb_static INTERFACE $<$<LINK_LANGUAGE:C>:${library}>)
endforeach()
modcomb_shared(modcomb_shared modcomb ${CMAKE_CURRENT_SOURCE_DIR}/words.map ${objects})
foreach(target modcomb_static modcomb_shared)
  target_link_libraries(${target} PUBLIC modcomb::header_only)
  target_compile_definitions(${target} INTERFACE ${linked})
endforeach()

if(NOT TARGET modcomb::gmp)
  return()
endif()

modcomb_objects(modcomb_big_objects big.cpp formula.cpp)
target_link_libraries(modcomb_big_objects PRIVATE modcomb::gmp)
# -O1 is enough for big.cpp: nearly all of its time is spent inside GMP, or in the word kernels.
set_source_files_properties(big.cpp PROPERTIES COMPILE_OPTIONS $<$<CONFIG:Release>:-O1>)

# The installed package adds the GMP of the user's machine.
add_library(modcomb_big_static STATIC EXCLUDE_FROM_ALL $<TARGET_OBJECTS:modcomb_big_objects>)
set_target_properties(modcomb_big_static PROPERTIES OUTPUT_NAME modcomb_big)
target_link_libraries(modcomb_big_static PUBLIC modcomb_static $<BUILD_INTERFACE:modcomb::gmp>)

# libmodcomb_big has its own copy of the word kernels, which libmodcomb does not export.
modcomb_shared(modcomb_big_shared modcomb_big ${CMAKE_CURRENT_SOURCE_DIR}/big.map $<TARGET_OBJECTS:modcomb_big_objects>
               $<TARGET_OBJECTS:modcomb_word_objects>)
target_link_libraries(modcomb_big_shared PUBLIC modcomb_shared PRIVATE modcomb::gmp)
if(APPLE)
  set_property(TARGET modcomb_big_shared APPEND PROPERTY INSTALL_RPATH @loader_path)
else()
  set_property(TARGET modcomb_big_shared APPEND PROPERTY INSTALL_RPATH $ORIGIN)
endif()
foreach(target modcomb_big_static modcomb_big_shared)
  target_compile_definitions(${target} INTERFACE MODCOMB_BIG_LINKED)
endforeach()

# Both engines without the C interface, for the command and Python. Each links GMP itself, statically or not.
add_library(modcomb_engines STATIC EXCLUDE_FROM_ALL $<TARGET_OBJECTS:modcomb_big_objects>
                                                    $<TARGET_OBJECTS:modcomb_word_objects>)
target_link_libraries(modcomb_engines PUBLIC modcomb::header_only)
target_compile_definitions(modcomb_engines INTERFACE ${linked} MODCOMB_BIG_LINKED)

add_library(modcomb_router STATIC EXCLUDE_FROM_ALL router/calculator.cpp router/forecast.cpp router/operations.cpp
                                                   router/router.cpp)
set_target_properties(modcomb_router PROPERTIES POSITION_INDEPENDENT_CODE ON CXX_VISIBILITY_PRESET hidden UNITY_BUILD ON)
target_include_directories(modcomb_router PUBLIC ${CMAKE_CURRENT_SOURCE_DIR})
target_include_directories(modcomb_router SYSTEM PUBLIC ${MODCOMB_GMPXX_INCLUDE_DIR} ${MODCOMB_GMP_INCLUDE_DIR})
target_link_libraries(modcomb_router PUBLIC modcomb_engines)
modcomb_warnings(modcomb_router)
