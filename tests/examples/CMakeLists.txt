# The language runner verifies the example projects and runs their own tests. These use them as
# their users would, on files.
foreach(project calc squeeze)
  add_test(NAME examples.${project}
           COMMAND sh "${CMAKE_CURRENT_SOURCE_DIR}/${project}_test.sh" $<TARGET_FILE:whileyc>
                   "${PROJECT_SOURCE_DIR}/examples/${project}")
endforeach()

# The benchmarks are not timed here, but they must keep working.
add_test(NAME examples.benchmarks
         COMMAND sh "${CMAKE_CURRENT_SOURCE_DIR}/benchmarks_test.sh" $<TARGET_FILE:whileyc>
                 "${PROJECT_SOURCE_DIR}/bench" "${CMAKE_C_COMPILER}")
