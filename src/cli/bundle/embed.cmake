# A step of the build, which writes the source that carries the headers under FOLDER to OUTPUT.

file(GLOB_RECURSE headers RELATIVE ${FOLDER} ${FOLDER}/modcomb/*.hpp)
# The bundler writes its own macro guard, and takes the names from pop.hpp.
list(REMOVE_ITEM headers modcomb/detail/generated/push_macros.hpp)
set(entries "")
foreach(header IN LISTS headers)
  file(READ ${FOLDER}/${header} text)
  string(APPEND entries "{\"${header}\", R\"embedded(${text})embedded\"sv},\n")
endforeach()
file(WRITE ${OUTPUT} "#include \"bundle/embedded.hpp\"

std::span<const modcomb::cli::Header> modcomb::cli::embedded_headers() {
  using namespace std::string_view_literals;
  static constexpr Header headers[] = {
${entries}  };
  return headers;
}
")
