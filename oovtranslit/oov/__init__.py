"""Finding unknown words, tagging names, prefixes, rescaling and markup."""
