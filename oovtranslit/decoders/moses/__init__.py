"""Any Moses program as a child process: Moses 3.0 and later, and Moses2.

Moses has traps, which this package and the stages that write its input step round:

- It cuts `a|b` short, fails on `[x]` and misreads `3 < 5`, so text is escaped before markup.
- It ignores `translation` in `<ne>`, so the tag is `<name>`.
- It crashes on an empty alternative, so none is written, and on markup that lacks a target
  factor, so those are filled with `UNK`, as Moses does for unknown words.
- It prints every factor in `[output-factors]`. Only the first, the word, is kept.
- It drops a last line without a newline, and stops at an empty confusion network, so every line
  is ended and no empty sentence is sent.
- It may log `ERROR`, print an empty line and exit with 0. That fails the run, as does a line
  that does not fit its sentence.
- It lists unknown words without their positions, so those are read from the segmentation.
- It resolves relative paths against its working directory, so it is started where they resolve.
- It silently ignores a section with a short name, such as `[dl]`. So do we, with a warning.
- A build without threads must be given one.
- Moses2 reads only one translation from markup, so it gets a small table with each sentence.
"""
