"""Run the embedded decoder alone, with Moses' own flags.

Translates tokenised text as `moses` would, and mends nothing. Flags override
the moses.ini, and the defaults below hold where neither has a value. The
program `oovtranslit-decode` is this command, for scripts such as
mert-moses.pl that take the decoder as one path.

model:
  -f FILE               the moses.ini
  -weight-overwrite 'NAME= W ...'
                        use these feature weights
  -show-weights         print the feature weights, and stop

input:
  -i FILE               the input (default: standard input)
  -inputtype 0|1|2      text, confusion networks or PLF lattices (default: 0)
  -xml-input MODE       what to do with markup: pass-through, ignore,
                        exclusive or inclusive (default: pass-through)

output:
  -n-best-list FILE N [distinct]
                        write the N best translations, with feature scores
  -report-segmentation  print each phrase's source span
  -print-alignment-info
                        print the word alignment
  -verbose 0            print only warnings and errors

OOV words:
  -output-unknowns FILE
                        list each sentence's OOV words
  -drop-unknown         leave them out of the translation
  -mark-unknown         put a prefix and a suffix on each
  -unknown-word-prefix TEXT, -unknown-word-suffix TEXT
                        those marks (default: UNK, and no suffix)

search:
  -search-algorithm 0|1
                        stack search or cube pruning (default: 0)
  -stack N              the hypotheses that a stack keeps (default: 200)
  -cube-pruning-pop-limit N
                        the hypotheses tried for a stack (default: 1000)
  -beam-threshold P     prune below P times a stack's best (default: 0.00001)
  -distortion-limit N   the longest jump in reordering (default: no limit)
  -max-phrase-length N  the longest source phrase (default: 20)
  -threads N|all        how many cores to use (default: 1)
"""

import sys
from argparse import ArgumentParser, Namespace

from oovtranslit.cli.main import main
from oovtranslit.cli.printing import print_lines

USAGE = "-f moses.ini [Moses' flags]"
EXAMPLE = "oovtranslit decode -f moses.ini -n-best-list best.txt 100 < input.tok"


def add_arguments(parser: ArgumentParser) -> None:
    """None: Moses' flags have one dash, so `main` hands them to `execute` unparsed."""


def execute(options: Namespace) -> None:
    from oovtranslit.decoders.moses_interface import decode_like_moses

    print_lines(decode_like_moses(options.flags))


def run_as_program() -> int:
    return main(["decode", *sys.argv[1:]])
