"""Spreadsheets, as delimited text or .xlsx: reading their cells, and adding to them."""
