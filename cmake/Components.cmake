# Compiler settings, outside libraries, and the two helpers that every directory uses.

option(BUILD_TESTING "Build the tests" ON)
option(WHILEYC_WERROR "Treat warnings as errors" OFF)
option(WHILEYC_SANITIZE "Build with AddressSanitizer and UndefinedBehaviorSanitizer" OFF)

add_compile_definitions(_GNU_SOURCE WHILEYC_VERSION="${PROJECT_VERSION}")
add_compile_options(-Wall -Wextra -Wpedantic -Wshadow -Wstrict-prototypes -Wmissing-prototypes
                    -Wwrite-strings -Wvla -Wformat=2 -Wundef)
if(WHILEYC_WERROR)
  add_compile_options(-Werror)
endif()
if(WHILEYC_SANITIZE)
  add_compile_options(-fsanitize=address,undefined -fno-sanitize-recover=all
                      -fno-omit-frame-pointer)
  add_link_options(-fsanitize=address,undefined)
endif()
include_directories("${PROJECT_SOURCE_DIR}" "${PROJECT_BINARY_DIR}")

find_package(Threads REQUIRED)
find_package(PkgConfig REQUIRED)
pkg_check_modules(GMP REQUIRED IMPORTED_TARGET gmp)
pkg_check_modules(XXHASH REQUIRED IMPORTED_TARGET libxxhash)
pkg_check_modules(JANSSON REQUIRED IMPORTED_TARGET jansson)
pkg_check_modules(CMOCKA IMPORTED_TARGET cmocka)
enable_testing()

# whileyc_component(NAME USES libraries... [SOURCES generated...] [SUBDIRECTORIES names...])
# A static library of the C files here. USES states the direction of dependencies.
function(whileyc_component name)
  cmake_parse_arguments(ARG "" "" "USES;SOURCES;SUBDIRECTORIES" ${ARGN})
  list(TRANSFORM ARG_SUBDIRECTORIES APPEND "/*.c")
  file(GLOB sources CONFIGURE_DEPENDS *.c ${ARG_SUBDIRECTORIES})
  add_library(whileyc_${name} STATIC ${sources} ${ARG_SOURCES})
  target_link_libraries(whileyc_${name} PUBLIC ${ARG_USES})
endfunction()

# whileyc_unit_tests(NAME libraries...)
# One cmocka program for each tests/unit/NAME/*_test.c, with the other C files beside it.
function(whileyc_unit_tests name)
  if(NOT BUILD_TESTING OR NOT CMOCKA_FOUND)
    return()
  endif()
  file(GLOB support CONFIGURE_DEPENDS "${PROJECT_SOURCE_DIR}/tests/unit/${name}/*.c")
  set(tests ${support})
  list(FILTER tests INCLUDE REGEX "_test\\.c$")
  list(FILTER support EXCLUDE REGEX "_test\\.c$")
  foreach(test IN LISTS tests)
    get_filename_component(stem "${test}" NAME_WE)
    add_executable(${name}_${stem} "${test}" ${support})
    target_link_libraries(${name}_${stem} PRIVATE ${ARGN} PkgConfig::CMOCKA)
    add_test(NAME unit.${name}.${stem} COMMAND ${name}_${stem})
  endforeach()
endfunction()
