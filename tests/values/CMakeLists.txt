# The lattice against the interpreter. It needs the whole front end, which the lattice's own tests
# must link without.
if(CMOCKA_FOUND)
  add_executable(values_test values_test.c ../unit/core/sample.c ../unit/lattice/random_types.c)
  target_link_libraries(values_test PRIVATE whileyc_types PkgConfig::CMOCKA)
  add_test(NAME unit.values COMMAND values_test)
endif()
