find_package(CLI11 REQUIRED)

add_executable(plumbline-cli
  cli/main.cpp cli/commands.cpp cli/calibration_commands.cpp cli/diagnostic_commands.cpp cli/console.cpp
  cli/destinations.cpp cli/strict.cpp cli/options.cpp cli/option_messages.cpp)
target_link_libraries(plumbline-cli PRIVATE plumbline_core CLI11::CLI11)

add_executable(plumbline WIN32 window/main.cpp)
target_link_libraries(plumbline PRIVATE plumbline_ui)
# A static Qt carries only the platforms that it is asked for. This one lets --screenshot work unseen.
qt_import_plugins(plumbline INCLUDE Qt6::QOffscreenIntegrationPlugin)

if(WIN32)
  set(windows ${PROJECT_SOURCE_DIR}/resources/windows)
  qt_add_resources(plumbline platform PREFIX /qt/etc BASE ${windows} FILES ${windows}/qt.conf)

  find_program(ICOTOOL icotool REQUIRED)
  set(drawing ${PROJECT_SOURCE_DIR}/resources/icons/plumbline.svg)
  foreach(size 16 20 24 32 48 64 256)
    list(APPEND drawing_each COMMAND ${RSVG_CONVERT} --width ${size} --output ${size}.png ${drawing})
  endforeach()
  set(icon ${CMAKE_CURRENT_BINARY_DIR}/plumbline.ico)
  add_custom_command(OUTPUT ${icon} ${drawing_each} DEPENDS ${drawing}
    COMMAND ${ICOTOOL} --create --output ${icon} 16.png 20.png 24.png 32.png 48.png 64.png --raw=256.png)

  foreach(program plumbline plumbline-cli)
    configure_file(${windows}/program.rc.in ${program}.rc @ONLY)
    set_source_files_properties(${CMAKE_CURRENT_BINARY_DIR}/${program}.rc PROPERTIES
      OBJECT_DEPENDS "${icon};${windows}/program.manifest")
    # Apart, because windres hands the programs' definitions to a shell without quoting them.
    add_library(${program}-resources OBJECT ${CMAKE_CURRENT_BINARY_DIR}/${program}.rc)
    target_link_libraries(${program} PRIVATE ${program}-resources)
  endforeach()
endif()
