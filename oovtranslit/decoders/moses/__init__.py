"""Any Moses program as a child process: Moses 3.0 and later, and Moses2."""
