"""Reading and writing files, Arabic normalisation, tokenising and escaping."""
