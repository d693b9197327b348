cmake_minimum_required(VERSION 3.18)
project(whileyc VERSION 0.1.0 DESCRIPTION "A verifying compiler from Whiley to C" LANGUAGES C)

if(NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()
set(CMAKE_C_STANDARD 17)
set(CMAKE_C_STANDARD_REQUIRED ON)
set(CMAKE_C_EXTENSIONS OFF)
set(CMAKE_C_FLAGS_RELEASE "-O2 -DNDEBUG")
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)

include(cmake/Components.cmake)
include(cmake/Embed.cmake)

foreach(directory base front types/lattice core types verify codegen-runtime-checks std driver
                  packaging tests)
  if(EXISTS "${PROJECT_SOURCE_DIR}/${directory}/CMakeLists.txt")
    add_subdirectory(${directory})
  endif()
endforeach()
