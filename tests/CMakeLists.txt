# The tests that drive whileyc from outside. Unit tests are registered beside their components.
find_package(Python3 3.9 COMPONENTS Interpreter)
if(NOT Python3_FOUND)
  message(STATUS "Python 3 was not found, so only the unit tests are registered")
  return()
endif()

add_test(NAME language
         COMMAND Python3::Interpreter -B "${CMAKE_CURRENT_SOURCE_DIR}/language_runner.py"
                 --whileyc $<TARGET_FILE:whileyc>)

add_test(NAME docs
         COMMAND Python3::Interpreter -B "${CMAKE_CURRENT_SOURCE_DIR}/docs_test.py"
                 --whileyc $<TARGET_FILE:whileyc>)

file(GLOB suites CONFIGURE_DEPENDS cli/*_test.py)
foreach(suite IN LISTS suites)
  get_filename_component(stem "${suite}" NAME_WE)
  add_test(NAME cli.${stem} COMMAND Python3::Interpreter -B -m unittest ${stem}
           WORKING_DIRECTORY "${CMAKE_CURRENT_SOURCE_DIR}/cli")
  set_tests_properties(cli.${stem} PROPERTIES ENVIRONMENT "WHILEYC=$<TARGET_FILE:whileyc>")
endforeach()
# It builds a whileyc of its own, so a sanitized build has nothing to learn from it.
set_tests_properties(cli.install_test PROPERTIES LABELS unsanitized)

file(GLOB parts CONFIGURE_DEPENDS */CMakeLists.txt)
foreach(part IN LISTS parts)
  get_filename_component(directory "${part}" DIRECTORY)
  add_subdirectory("${directory}")
endforeach()
