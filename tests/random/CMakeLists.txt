# A seeded slice of the random tests. docs/guarantees.md has the commands for long runs.
set(fuzz Python3::Interpreter -B "${CMAKE_CURRENT_SOURCE_DIR}/fuzz.py"
         --whileyc $<TARGET_FILE:whileyc>)
add_test(NAME random.programs COMMAND ${fuzz} run --seed 0 --size 16)
add_test(NAME random.mutants COMMAND ${fuzz} mutate --seed 4 --count 2)
add_test(NAME random.harness COMMAND Python3::Interpreter -B -m unittest harness_test
         WORKING_DIRECTORY "${CMAKE_CURRENT_SOURCE_DIR}")
# Mutants run under a cap on address space, and a sanitizer reserves more than any cap.
set_tests_properties(random.mutants PROPERTIES LABELS unsanitized)
