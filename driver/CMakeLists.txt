whileyc_embed(driver_library_files DIRECTORY "${PROJECT_SOURCE_DIR}/std" PATTERNS *.whiley
              OUTPUT_VARIABLE library_data)
whileyc_embed(driver_explanation_files DIRECTORY explanations PATTERNS *.md
              OUTPUT_VARIABLE explanation_data)
whileyc_embed(driver_template_files DIRECTORY template PATTERNS *.whiley
              OUTPUT_VARIABLE template_data)

# The wy.toml reader is a library of its own, so that its fuzzer links no more than it tests.
add_library(whileyc_manifest STATIC project/manifest.c project/toml.c project/toml_scanner.c)
target_link_libraries(whileyc_manifest PUBLIC whileyc_base)
whileyc_unit_tests(manifest whileyc_manifest)

file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.c)
list(FILTER sources EXCLUDE REGEX "/project/(manifest|toml|toml_scanner)\\.c$")
add_executable(whileyc ${sources} ${library_data} ${explanation_data} ${template_data})
target_link_libraries(whileyc PRIVATE whileyc_manifest whileyc_types whileyc_verify whileyc_codegen
                      PkgConfig::GMP PkgConfig::JANSSON PkgConfig::XXHASH Threads::Threads)
set_target_properties(whileyc PROPERTIES RUNTIME_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}")
