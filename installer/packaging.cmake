# What `cmake --install` copies, and how CPack wraps it for Debian.
set(here ${CMAKE_CURRENT_LIST_DIR})

if(WIN32)
  # One folder, which installer/windows zips and wraps.
  install(TARGETS plumbline plumbline-cli DESTINATION .)
  install(DIRECTORY ${PROJECT_SOURCE_DIR}/docs/ DESTINATION manual)
  install(FILES ${PROJECT_SOURCE_DIR}/CHANGELOG.md DESTINATION manual)
  install(FILES ${PROJECT_SOURCE_DIR}/LICENSE DESTINATION licences RENAME Plumbline.txt)
  install(FILES ${here}/copyright DESTINATION licences RENAME Summary.txt)
  return()
endif()

include(GNUInstallDirs)
install(TARGETS plumbline plumbline-cli)
string(TOLOWER ${CMAKE_INSTALL_DOCDIR} docs)
install(DIRECTORY ${PROJECT_SOURCE_DIR}/docs/ DESTINATION ${docs}/manual)
install(FILES ${PROJECT_SOURCE_DIR}/CHANGELOG.md DESTINATION ${docs}/manual)
install(FILES ${here}/copyright DESTINATION ${docs})

set(CPACK_PACKAGE_NAME plumbline)
set(CPACK_PACKAGE_DESCRIPTION
    "Simulates Treasury yields, equity and corporate credit for US life insurers'
reserves and capital, and judges the scenarios against published acceptance
criteria. It has a window and a command line.")
set(CPACK_PACKAGE_DIRECTORY ${PROJECT_BINARY_DIR}/package)
set(CPACK_RESOURCE_FILE_LICENSE ${PROJECT_SOURCE_DIR}/LICENSE)
set(CPACK_STRIP_FILES ON)

set(CMAKE_INSTALL_DEFAULT_DIRECTORY_PERMISSIONS
    OWNER_READ OWNER_WRITE OWNER_EXECUTE GROUP_READ GROUP_EXECUTE WORLD_READ WORLD_EXECUTE)
install(FILES ${here}/plumbline.desktop DESTINATION ${CMAKE_INSTALL_DATADIR}/applications)
install(FILES ${here}/plumbline.xml DESTINATION ${CMAKE_INSTALL_DATADIR}/mime/packages)
install(FILES ${PROJECT_SOURCE_DIR}/resources/icons/plumbline.svg
        DESTINATION ${CMAKE_INSTALL_DATADIR}/icons/hicolor/scalable/apps)

set(CPACK_PACKAGE_CONTACT "Plumbline <plumbline@example.org>" CACHE STRING "Who answers for the package")
# Debian wants these compressed, and a changelog that names the version.
function(install_compressed source destination)
  cmake_path(GET source FILENAME name)
  set(made ${PROJECT_BINARY_DIR}/installer/${name})
  configure_file(${source} ${made} @ONLY)
  execute_process(COMMAND gzip -9nf ${made} COMMAND_ERROR_IS_FATAL ANY)
  install(FILES ${made}.gz DESTINATION ${destination})
endfunction()
string(TIMESTAMP today "%a, %d %b %Y 00:00:00 +0000" UTC)
install_compressed(${here}/changelog ${docs})
install_compressed(${here}/plumbline.1 ${CMAKE_INSTALL_MANDIR}/man1)
install_compressed(${here}/plumbline-cli.1 ${CMAKE_INSTALL_MANDIR}/man1)

set(CPACK_GENERATOR DEB)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION math)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
# Qt loads its platform plugins and fonts at run time, where dpkg-shlibdeps cannot see them.
set(CPACK_DEBIAN_PACKAGE_DEPENDS "qt6-qpa-plugins, fonts-inter, fonts-dejavu-core")

include(CPack)
