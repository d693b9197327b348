whileyc_component(lattice USES whileyc_base Threads::Threads)
whileyc_unit_tests(lattice whileyc_lattice)
