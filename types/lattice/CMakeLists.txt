whileyc_component(lattice USES whileyc_base Threads::Threads)
whileyc_unit_tests(lattice whileyc_lattice)

add_executable(bench_lattice EXCLUDE_FROM_ALL "${PROJECT_SOURCE_DIR}/bench/lattice/unions.c")
target_link_libraries(bench_lattice PRIVATE whileyc_lattice m)
