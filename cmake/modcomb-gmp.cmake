# Defines the target modcomb::gmp where GMP and its C++ interface are found. The installed package runs this too, so
# that what counts is the GMP on the user's machine.

set(MODCOMB_GMP_MISSING "GMP with its C++ interface was not found (Debian and Ubuntu: libgmp-dev).")

find_path(MODCOMB_GMPXX_INCLUDE_DIR gmpxx.h)
find_path(MODCOMB_GMP_INCLUDE_DIR gmp.h)
find_library(MODCOMB_GMPXX_LIBRARY gmpxx)
find_library(MODCOMB_GMP_LIBRARY gmp)
mark_as_advanced(MODCOMB_GMPXX_INCLUDE_DIR MODCOMB_GMP_INCLUDE_DIR MODCOMB_GMPXX_LIBRARY MODCOMB_GMP_LIBRARY)

if(MODCOMB_GMPXX_INCLUDE_DIR AND MODCOMB_GMP_INCLUDE_DIR AND MODCOMB_GMPXX_LIBRARY AND MODCOMB_GMP_LIBRARY
   AND NOT TARGET modcomb::gmp)
  add_library(modcomb::gmp INTERFACE IMPORTED)
  target_include_directories(modcomb::gmp INTERFACE ${MODCOMB_GMPXX_INCLUDE_DIR} ${MODCOMB_GMP_INCLUDE_DIR})
  target_link_libraries(modcomb::gmp INTERFACE ${MODCOMB_GMPXX_LIBRARY} ${MODCOMB_GMP_LIBRARY})
endif()
