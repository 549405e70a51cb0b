# Turns on the project's warnings for one of its own targets. Users of the library never inherit them.
function(modcomb_warnings target)
  target_compile_options(${target} PRIVATE -Wall -Wextra -Wshadow -Wconversion)
  if(MODCOMB_WERROR)
    target_compile_options(${target} PRIVATE -Werror)
  endif()
endfunction()
