find_package(BISON 3.7 REQUIRED)
find_package(FLEX 2.6 REQUIRED)

set(generated "${CMAKE_CURRENT_BINARY_DIR}")
bison_target(grammar grammar.y "${generated}/grammar.c" DEFINES_FILE "${generated}/grammar.h"
             COMPILE_FLAGS "-Wall -Werror=conflicts-sr -Werror=conflicts-rr")
flex_target(scanner scanner.l "${generated}/scanner.c")
add_flex_bison_dependency(scanner grammar)

# The generators' skeletons define helpers and counters that this scanner and grammar do not use.
set_source_files_properties("${generated}/scanner.c" "${generated}/grammar.c" PROPERTIES
  COMPILE_OPTIONS "-Wno-unused-function;-Wno-unused-parameter;-Wno-unused-but-set-variable")

whileyc_component(front USES whileyc_base PkgConfig::GMP
                  SOURCES ${BISON_grammar_OUTPUTS} ${FLEX_scanner_OUTPUTS})
whileyc_unit_tests(front whileyc_front)
