add_test(NAME interop COMMAND Python3::Interpreter -B -m unittest interop_test
         WORKING_DIRECTORY "${CMAKE_CURRENT_SOURCE_DIR}")
set_tests_properties(interop PROPERTIES ENVIRONMENT
  "WHILEYC=$<TARGET_FILE:whileyc>;PYTHONPATH=${PROJECT_SOURCE_DIR}/tests/cli")

# The test builds the C hosts for itself. This gives clang-tidy their flags and generated headers.
set(headers "")
foreach(module IN ITEMS plain shapes state ../../examples/embedding/pricing)
  get_filename_component(stem "${module}" NAME)
  set(source "${CMAKE_CURRENT_SOURCE_DIR}/${module}.whiley")
  add_custom_command(OUTPUT ${stem}.h BYPRODUCTS ${stem}.c DEPENDS whileyc "${source}" VERBATIM
                     COMMAND whileyc emit-c --checks=all "${source}" -o ${stem}.c --header ${stem}.h)
  list(APPEND headers ${stem}.h)
endforeach()
add_library(interop_hosts OBJECT ${headers} host.c plain_host.c shapes_host.c state_host.c
            ../../examples/embedding/shop.c)
target_include_directories(interop_hosts SYSTEM PRIVATE "${CMAKE_CURRENT_BINARY_DIR}")
