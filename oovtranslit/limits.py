"""Sizes past which input is refused. All lie far above what real text needs."""

LONGEST_WORD = 1000
"""Letters in a word to transliterate. Real news has runs of 90, where spaces were lost."""

LONGEST_SENTENCE = 1000
"""Tokens in a sentence, or columns in a lattice."""

LONGEST_LINE = 1_000_000
"""Characters in any line of any text file."""

LARGEST_WORKBOOK = 500_000_000
"""Bytes in an .xlsx file, unpacked."""

MOST_SPELLINGS = 1000
"""Candidates for one name."""

MOST_TRANSLATIONS = 10_000
"""Entries in one sentence's n-best list."""

MOST_THREADS = 1024
"""Threads in one process."""

LONGEST_DOCUMENT = 5000
"""Lines that are held together to spell names alike. A longer document is cut, not refused."""
