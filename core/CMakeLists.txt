find_package(Eigen3 3.4 REQUIRED NO_MODULE)
find_package(FastFloat REQUIRED)
find_package(fmt REQUIRED)
# vector_math-inl.h reaches into this series of Highway: its Log without special cases, and its MulAdd.
find_package(hwy 1.0.3...<1.1 REQUIRED)
# result_json.cpp relies on an ordered object being a vector.
find_package(nlohmann_json 3.11 REQUIRED)
find_package(SQLiteCpp REQUIRED)
find_package(TBB REQUIRED)
find_package(tomlplusplus REQUIRED)
pkg_check_modules(formats REQUIRED IMPORTED_TARGET libxxhash libzip libzstd pugixml xlsxwriter)
pkg_check_modules(nlopt REQUIRED IMPORTED_TARGET nlopt)

file(GLOB_RECURSE data CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/data/*.toml ${PROJECT_SOURCE_DIR}/data/*.csv)
set(bundled ${CMAKE_CURRENT_BINARY_DIR}/bundled_files.cpp)
add_custom_command(
  OUTPUT ${bundled}
  COMMAND ${CMAKE_COMMAND} -DDATA_DIR=${PROJECT_SOURCE_DIR}/data -DOUTPUT=${bundled}
          -P ${CMAKE_CURRENT_SOURCE_DIR}/embed_data.cmake
  DEPENDS ${data} embed_data.cmake
  COMMENT "Embedding data/")

file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
add_library(plumbline_core STATIC ${sources} ${bundled})
target_include_directories(plumbline_core PUBLIC ${PROJECT_SOURCE_DIR})
target_link_libraries(plumbline_core
  PUBLIC fmt::fmt
  PRIVATE Eigen3::Eigen FastFloat::fast_float hwy::hwy hwy::hwy_contrib
          nlohmann_json::nlohmann_json PkgConfig::formats PkgConfig::nlopt Qt6::Core SQLiteCpp TBB::tbb
          tomlplusplus::tomlplusplus)
if(WIN32)
  target_compile_definitions(plumbline_core PRIVATE ZIP_STATIC)
  target_link_libraries(plumbline_core PRIVATE bcrypt)
else()
  find_package(OpenSSL REQUIRED COMPONENTS Crypto)
  target_link_libraries(plumbline_core PRIVATE OpenSSL::Crypto)
endif()
# The kernels use operators and keep vectors in structs, which scalable vectors do not allow.
target_compile_definitions(plumbline_core PUBLIC "HWY_DISABLED_TARGETS=(HWY_SVE|HWY_SVE2|HWY_SVE_256|HWY_SVE2_128|HWY_RVV)")
# The plain loops of the statistics rely on the compiler to vectorize them.
target_compile_options(plumbline_core PRIVATE $<$<AND:$<CXX_COMPILER_ID:GNU>,$<CONFIG:Release>>:-O3>)
# Qt adds -fPIC, under which GCC would not inline a function that a shared library could replace.
target_compile_options(plumbline_core PRIVATE $<$<CXX_COMPILER_ID:GNU>:-fno-semantic-interposition>)
# Reading headers is most of the work of compiling or linting a file, so a folder's files share one reading.
# Kernels include themselves once for each CPU, and windows.h would leak its macros, so those stay apart.
set_target_properties(plumbline_core PROPERTIES UNITY_BUILD ON UNITY_BUILD_MODE GROUP)
foreach(source IN LISTS sources)
  file(STRINGS ${source} apart REGEX "<hwy/foreach_target.h>|<windows.h>")
  cmake_path(GET source PARENT_PATH folder)
  cmake_path(GET folder FILENAME group)
  if(NOT apart)
    set_source_files_properties(${source} PROPERTIES UNITY_GROUP ${group})
  endif()
endforeach()
set_source_files_properties(run/engine.cpp PROPERTIES COMPILE_DEFINITIONS PLUMBLINE_VERSION="${PROJECT_VERSION}")
