"""Arabic and English text: normalising, tokenising and escaping."""
