# The standard library: its proof, its behaviour, and the ways in which older programs use it.

set(here "${CMAKE_CURRENT_SOURCE_DIR}")

# Users' builds erase the library's checks, so it must leave no error and no warning.
add_test(NAME std.verify COMMAND whileyc verify --strict --no-cache "${PROJECT_SOURCE_DIR}/std")
add_test(NAME std.contracts COMMAND whileyc verify --no-cache "${here}/api")

# With every check kept, the compiled forms of `append` and its kin answer to their contracts. The
# two runs write the same files, and so take turns.
foreach(checks all unproved)
  add_test(NAME std.api.${checks} COMMAND whileyc test --checks=${checks} --no-cache "${here}/api")
  set_tests_properties(std.api.${checks} PROPERTIES RESOURCE_LOCK std_files)
endforeach()

add_test(NAME std.idioms COMMAND whileyc test --no-cache "${here}/idioms")
add_test(NAME std.streams COMMAND sh "${here}/streams_test.sh" $<TARGET_FILE:whileyc>)
