whileyc_embed(codegen_runtime_files DIRECTORY runtime PATTERNS *.h OUTPUT_VARIABLE runtime_data)
whileyc_embed(codegen_support_files DIRECTORY interop/support PATTERNS *.h *.txt
              OUTPUT_VARIABLE support_data)
whileyc_component(codegen USES whileyc_core SOURCES ${runtime_data} ${support_data}
                  SUBDIRECTORIES translate analyse emit interop)
whileyc_unit_tests(codegen whileyc_codegen)
