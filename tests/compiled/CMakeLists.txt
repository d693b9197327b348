# The emitted C itself: strict compilers, sanitizers, and the limits of a running program.

add_test(NAME compiled.compare
         COMMAND Python3::Interpreter -B "${CMAKE_CURRENT_SOURCE_DIR}/compare.py"
                 --whileyc $<TARGET_FILE:whileyc> "${PROJECT_SOURCE_DIR}/tests/language/runtime")

add_test(NAME compiled.output COMMAND Python3::Interpreter -B -m unittest output_test
         WORKING_DIRECTORY "${CMAKE_CURRENT_SOURCE_DIR}")
set_tests_properties(compiled.output PROPERTIES ENVIRONMENT "WHILEYC=$<TARGET_FILE:whileyc>")
