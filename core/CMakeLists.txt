whileyc_component(core USES whileyc_lattice PkgConfig::GMP SUBDIRECTORIES interpreter)
whileyc_unit_tests(core whileyc_core)
