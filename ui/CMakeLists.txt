pkg_check_modules(qpdf REQUIRED IMPORTED_TARGET libqpdf>=11)

file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp *.h)
add_library(plumbline_ui STATIC ${sources} ${PROJECT_SOURCE_DIR}/resources/plumbline.qrc)
set_target_properties(plumbline_ui PROPERTIES AUTOMOC ON AUTORCC ON)
if(NOT QT_FEATURE_zstd)
  # The resource compiler of the machine that builds may know a compression that this Qt cannot read.
  set_target_properties(plumbline_ui PROPERTIES AUTORCC_OPTIONS --no-zstd)
endif()
target_link_libraries(plumbline_ui
  PUBLIC plumbline_core Qt6::Widgets
  PRIVATE PkgConfig::qpdf Qt6::PrintSupport QCustomPlotQt6::QCustomPlotQt6)
get_target_property(linkage QCustomPlotQt6::QCustomPlotQt6 TYPE)
if(linkage STREQUAL SHARED_LIBRARY)
  target_compile_definitions(plumbline_ui PRIVATE QCUSTOMPLOT_USE_LIBRARY)
endif()
# qpdf declares names such as Buffer globally, so its one user stays out of the batches.
set_source_files_properties(report/pdf_bookmarks.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
# Reading Qt's headers is most of the work of compiling a file, so several files share one reading.
set_target_properties(plumbline_ui PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 10)

# The font is embedded in the program, so that a memo has text on a machine without fonts.
find_path(INTER_FOLDER Inter-Regular.otf PATHS /usr/share/fonts/opentype/inter REQUIRED NO_CMAKE_FIND_ROOT_PATH)
qt_add_resources(plumbline_ui fonts PREFIX /fonts BASE ${INTER_FOLDER}
  FILES ${INTER_FOLDER}/Inter-Regular.otf ${INTER_FOLDER}/Inter-SemiBold.otf ${INTER_FOLDER}/Inter-Bold.otf)

# The icons are drawn here, large enough for any screen, so that the program needs no reader of SVG.
find_program(RSVG_CONVERT rsvg-convert REQUIRED)
file(GLOB drawings CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/resources/icons/*.svg)
foreach(drawing IN LISTS drawings)
  cmake_path(GET drawing STEM name)
  set(icon ${CMAKE_CURRENT_BINARY_DIR}/${name}.png)
  add_custom_command(OUTPUT ${icon} COMMAND ${RSVG_CONVERT} --width 120 --output ${icon} ${drawing} DEPENDS ${drawing})
  list(APPEND icons ${icon})
endforeach()
qt_add_resources(plumbline_ui icons PREFIX /icons BASE ${CMAKE_CURRENT_BINARY_DIR} FILES ${icons})
