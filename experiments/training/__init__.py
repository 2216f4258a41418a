"""The scripts that write the bundled models, and their examples."""
