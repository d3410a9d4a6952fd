# shellcheck shell=bash
# Sourced by the scripts that run Wine.

# PREFIX. The parts that are turned off would offer downloads, write to the desktop's menus, or wait after a crash.
use_wine() {
  export WINEPREFIX=$1 WINEDEBUG=-all LC_ALL=C.UTF-8 WINEDLLOVERRIDES=mscoree,mshtml,winemenubuilder.exe,winedbg.exe=
}
