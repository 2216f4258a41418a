"""The command line: one module a subcommand. They import the rest only when they run."""
