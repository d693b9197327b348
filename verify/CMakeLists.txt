find_path(Z3_INCLUDE_DIR z3.h REQUIRED)
find_library(Z3_LIBRARY z3 REQUIRED)

whileyc_component(verify USES whileyc_core PkgConfig::XXHASH Threads::Threads "${Z3_LIBRARY}"
                  SUBDIRECTORIES logic encode solve report)
target_include_directories(whileyc_verify SYSTEM PUBLIC "${Z3_INCLUDE_DIR}")
whileyc_unit_tests(verify whileyc_verify)
