whileyc_component(base USES PkgConfig::XXHASH)
whileyc_unit_tests(base whileyc_base)
