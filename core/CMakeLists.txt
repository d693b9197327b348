whileyc_component(core USES whileyc_lattice PkgConfig::GMP SUBDIRECTORIES interpreter)
# The tests write their programs in Whiley, so they need the checker.
whileyc_unit_tests(core whileyc_core whileyc_types)
