"""The table of methods, and the engine that streams one."""
