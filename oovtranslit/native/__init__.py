"""C++ inner loops: `letters` and `decoder` are extension modules, and both use `common`."""
