# The standard library: its proof, its behaviour, and the ways in which older programs use it.

set(here "${CMAKE_CURRENT_SOURCE_DIR}")

# Users' builds erase the library's checks, so it must leave no error and no warning.
add_test(NAME std.verify COMMAND whileyc verify --strict --no-cache "${PROJECT_SOURCE_DIR}/std")
add_test(NAME std.contracts COMMAND whileyc verify --no-cache "${here}/api")

# With every check kept, the proved assertions run too, and so test the compiled forms of `append`
# and its kin. Tests write files in their project's directory, so each run has its own copy of it.
file(GLOB api_files CONFIGURE_DEPENDS RELATIVE "${here}/api" api/*.whiley api/wy.toml)
foreach(checks all unproved)
  foreach(file IN LISTS api_files)
    configure_file("api/${file}" "${checks}/${file}" COPYONLY)
  endforeach()
  add_test(NAME std.api.${checks} COMMAND whileyc test --checks=${checks} --no-cache ${checks})
endforeach()

add_test(NAME std.idioms COMMAND whileyc test --no-cache "${here}/idioms")
add_test(NAME std.streams COMMAND sh "${here}/streams_test.sh" $<TARGET_FILE:whileyc>)
