# whileyc_embed(SYMBOL DIRECTORY path PATTERNS globs... OUTPUT_VARIABLE variable)
#
# Turns the matching files, at any depth below the directory, into a C file that defines
# `const EmbeddedFiles SYMBOL` (base/embedded.h), and sets the variable to that file's path.
function(whileyc_embed symbol)
  cmake_parse_arguments(ARG "" "DIRECTORY;OUTPUT_VARIABLE" "PATTERNS" ${ARGN})
  get_filename_component(directory "${ARG_DIRECTORY}" ABSOLUTE)
  list(TRANSFORM ARG_PATTERNS PREPEND "${directory}/")
  file(GLOB_RECURSE paths CONFIGURE_DEPENDS ${ARG_PATTERNS})

  # The list is a file of its own, so that removing an input also renews the output.
  set(listing "${CMAKE_CURRENT_BINARY_DIR}/${symbol}.list")
  file(GENERATE OUTPUT "${listing}" CONTENT "${paths}")
  set(output "${CMAKE_CURRENT_BINARY_DIR}/${symbol}.c")
  set(script "${CMAKE_CURRENT_FUNCTION_LIST_DIR}/WriteEmbedded.cmake")
  add_custom_command(
    OUTPUT "${output}"
    COMMAND "${CMAKE_COMMAND}" "-DSYMBOL=${symbol}" "-DDIRECTORY=${directory}"
            "-DLISTING=${listing}" "-DOUTPUT=${output}" -P "${script}"
    DEPENDS ${paths} "${listing}" "${script}"
    COMMENT "Embedding ${symbol}"
    VERBATIM)
  set(${ARG_OUTPUT_VARIABLE} "${output}" PARENT_SCOPE)
endfunction()
