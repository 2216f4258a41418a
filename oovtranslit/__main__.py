import sys

from oovtranslit.cli.main import main

sys.exit(main())
