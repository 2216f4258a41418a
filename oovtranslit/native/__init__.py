"""C++ inner loops: `letters` for transliteration and `phrases` for the embedded decoder."""
