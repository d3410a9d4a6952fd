cmake_minimum_required(VERSION 3.25)
project(Plumbline VERSION 0.3.0 LANGUAGES C CXX
        DESCRIPTION "Workbench for reviewing economic scenario generators")

set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${CMAKE_BINARY_DIR}/bin)
if(NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()

option(PLUMBLINE_WARNINGS_AS_ERRORS "Stop the build on a compiler warning" OFF)
set(CMAKE_COMPILE_WARNING_AS_ERROR ${PLUMBLINE_WARNINGS_AS_ERRORS})

if(MSVC)
  add_compile_options(/W4 /utf-8 /fp:precise)
else()
  # No fused multiply-add: it rounds differently, and results must be the same bits on every CPU.
  add_compile_options(-Wall -Wextra -Wshadow -Wno-missing-field-initializers -ffp-contract=off)
  if(CMAKE_CXX_COMPILER_ID STREQUAL GNU AND CMAKE_CXX_COMPILER_VERSION VERSION_LESS 13)
    # GCC 12 gives this warning falsely for "text" + std::string (its bug 105329).
    add_compile_options(-Wno-restrict)
  endif()
  # Outside core, -O3 would only lengthen the build.
  set(CMAKE_CXX_FLAGS_RELEASE "-O2 -DNDEBUG")
endif()

if(WIN32)
  add_compile_definitions(NOMINMAX=1)
endif()
if(MINGW)
  # A folder's files make one large object, and threads get the stack that they have on Linux.
  add_compile_options($<$<COMPILE_LANGUAGE:CXX>:-Wa,-mbig-obj>)
  add_link_options(LINKER:--stack,8388608)
  # GCC 12's own semaphore can miss its signal there (its bug 106183), and a thread that is told to stop waits on one.
  add_compile_definitions(_GLIBCXX_USE_POSIX_SEMAPHORE=1)
endif()

find_package(PkgConfig REQUIRED)
find_package(Qt6 6.4 REQUIRED COMPONENTS Widgets PrintSupport Test)
find_package(QCustomPlotQt6 REQUIRED)

add_subdirectory(core)
add_subdirectory(ui)
add_subdirectory(app)
include(installer/packaging.cmake)

include(CTest)
if(BUILD_TESTING)
  add_subdirectory(tests)
endif()
