# Writes OUTPUT, a C++ source that holds every file under DATA_DIR.
file(GLOB_RECURSE names RELATIVE ${DATA_DIR} ${DATA_DIR}/*.toml ${DATA_DIR}/*.csv)
list(SORT names)
set(arrays "")
set(entries "")
set(index 0)
foreach(name IN LISTS names)
  file(READ ${DATA_DIR}/${name} hex HEX)
  string(REGEX REPLACE "(..)" "'\\\\x\\1'," bytes "${hex}")
  string(APPEND arrays "constexpr char file${index}[] = {${bytes}};\n")
  string(APPEND entries "    {\"${name}\", {file${index}, sizeof file${index}}},\n")
  math(EXPR index "${index} + 1")
endforeach()
file(WRITE ${OUTPUT} "#include \"core/files/bundled.h\"
namespace plumb {
namespace {
${arrays}constexpr BundledFile files[] = {
${entries}};
}
std::span<const BundledFile> bundledFiles() { return files; }
}
")
