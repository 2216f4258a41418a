"""Sources, references and outputs as plain text, in columns, or in SGML and XML."""
