"""Cross-language retrieval: English queries as Arabic synonym groups."""
