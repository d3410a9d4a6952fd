find_package(CLI11 REQUIRED)

add_executable(plumbline-cli cli/main.cpp cli/commands.cpp cli/options.cpp cli/option_words.cpp
                             cli/quick_start.cpp)
target_link_libraries(plumbline-cli PRIVATE plumbline_core CLI11::CLI11)

add_executable(plumbline WIN32 window/main.cpp)
target_link_libraries(plumbline PRIVATE plumbline_ui)
