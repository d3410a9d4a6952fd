file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp *.h)
add_library(plumbline_ui STATIC ${sources} ${PROJECT_SOURCE_DIR}/resources/plumbline.qrc)
set_target_properties(plumbline_ui PROPERTIES AUTOMOC ON AUTORCC ON)
target_link_libraries(plumbline_ui
  PUBLIC plumbline_core Qt6::Widgets
  PRIVATE Qt6::PrintSupport Qt6::Svg QCustomPlotQt6::QCustomPlotQt6)
target_compile_definitions(plumbline_ui PRIVATE QCUSTOMPLOT_USE_LIBRARY)
# Reading Qt's headers is most of the work of compiling a file, so several files share one reading.
set_target_properties(plumbline_ui PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 10)

# The type travels in the program, so that a memo has text on a machine without fonts.
find_path(INTER_FOLDER Inter-Regular.otf PATHS /usr/share/fonts/opentype/inter REQUIRED NO_CMAKE_FIND_ROOT_PATH)
qt_add_resources(plumbline_ui fonts PREFIX /fonts BASE ${INTER_FOLDER}
  FILES ${INTER_FOLDER}/Inter-Regular.otf ${INTER_FOLDER}/Inter-SemiBold.otf ${INTER_FOLDER}/Inter-Bold.otf)
