# find_package(whileyc) gives the executable whileyc::whileyc and this function:
#
#   whiley_add_library(NAME [STATIC | SHARED | OBJECT] [SOURCES] paths...
#                      [HEADER file] [OPTIONS options...])
#
# Each path is a .whiley file, a project's directory, or a C file that defines natives. Whatever
# links to the target can include the header, NAME.h by default, and gets GMP. The options go to
# `whileyc emit-c`.
if(CMAKE_VERSION VERSION_LESS 3.20)
  set(whileyc_FOUND FALSE)
  set(whileyc_NOT_FOUND_MESSAGE "whiley_add_library needs CMake 3.20 or later")
  return()
endif()
cmake_policy(VERSION 3.20)
include("${CMAKE_CURRENT_LIST_DIR}/whileycTargets.cmake")

function(_whiley_link_gmp name)
  find_path(WHILEY_GMP_INCLUDE_DIR gmp.h REQUIRED)
  find_library(WHILEY_GMP_LIBRARY gmp REQUIRED)
  target_include_directories(${name} SYSTEM PUBLIC "${WHILEY_GMP_INCLUDE_DIR}")
  target_link_libraries(${name} PUBLIC "${WHILEY_GMP_LIBRARY}")
endfunction()

function(whiley_add_library name)
  cmake_parse_arguments(PARSE_ARGV 1 ARG "STATIC;SHARED;OBJECT" "HEADER" "SOURCES;OPTIONS")
  set(kind STATIC)
  if(ARG_SHARED)
    set(kind SHARED)
  elseif(ARG_OBJECT)
    set(kind OBJECT)
  endif()
  if(NOT ARG_HEADER)
    set(ARG_HEADER "${name}.h")
  endif()

  set(whiley_paths "")
  set(c_files "")
  set(modules "")
  foreach(path IN LISTS ARG_UNPARSED_ARGUMENTS ARG_SOURCES)
    get_filename_component(path "${path}" ABSOLUTE)
    if(path MATCHES "\\.[ch]$")
      list(APPEND c_files "${path}")
      continue()
    endif()
    list(APPEND whiley_paths "${path}")
    if(IS_DIRECTORY "${path}")
      file(GLOB_RECURSE found CONFIGURE_DEPENDS "${path}/*.[wW][hH][iI][lL][eE][yY]")
      list(APPEND modules ${found})
    else()
      list(APPEND modules "${path}")
    endif()
  endforeach()
  if(NOT whiley_paths)
    message(FATAL_ERROR "whiley_add_library(${name}) needs a .whiley file or a project")
  endif()

  # The depfile adds what only whileyc knows of: wy.toml, and the sources of dependencies.
  set(directory "${CMAKE_CURRENT_BINARY_DIR}/${name}.whileyc")
  set(source "${directory}/${name}.c")
  set(header "${directory}/${ARG_HEADER}")
  get_filename_component(header_directory "${header}" DIRECTORY)
  add_custom_command(
    OUTPUT "${source}" "${header}"
    COMMAND "${CMAKE_COMMAND}" -E make_directory "${header_directory}"
    COMMAND whileyc::whileyc emit-c ${ARG_OPTIONS} -o "${source}" --header "${header}"
            --depfile "${source}.d" ${whiley_paths}
    DEPENDS whileyc::whileyc ${modules}
    DEPFILE "${source}.d"
    COMMENT "Compiling Whiley library ${name}"
    VERBATIM)

  add_library(${name} ${kind} "${source}" "${header}" ${c_files})
  target_include_directories(${name} PUBLIC "$<BUILD_INTERFACE:${directory}>")
  target_compile_features(${name} PRIVATE c_std_11)
  _whiley_link_gmp(${name})
endfunction()
