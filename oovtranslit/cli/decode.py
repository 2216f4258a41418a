"""Decode with the embedded decoder, which takes Moses' own flags.

-f FILE                      the moses.ini
-i FILE                      the input (default: standard input)
-inputtype 0|1|2             text, confusion networks or PLF lattices
-xml-input MODE              pass-through, ignore, exclusive or inclusive
-n-best-list FILE N [distinct]
-output-unknowns FILE        -drop-unknown        -mark-unknown
-unknown-word-prefix TEXT    -unknown-word-suffix TEXT
-report-segmentation         -print-alignment-info
-distortion-limit N          -max-phrase-length N
-search-algorithm 0|1        -stack N             -cube-pruning-pop-limit N
-beam-threshold P            -weight-overwrite 'Name= w ...'
-threads N|all               -verbose N
-show-weights                print the weights as Moses does, and stop

The program `oovtranslit-decode` is the same, for scripts such as mert-moses.pl
that take the decoder as one path.
"""

import sys
from argparse import ArgumentParser, Namespace

from oovtranslit.cli.main import main
from oovtranslit.cli.printing import print_lines

EXAMPLE = "oovtranslit decode -f moses.ini -n-best-list best.txt 100 < input.tok"


def add_arguments(parser: ArgumentParser) -> None:
    parser.usage = "oovtranslit decode -f moses.ini [Moses' flags]"


def execute(options: Namespace) -> None:
    from oovtranslit.decoders.moses_interface import decode_like_moses

    print_lines(decode_like_moses(options.flags))


def run_as_program() -> int:
    return main(["decode", *sys.argv[1:]])
