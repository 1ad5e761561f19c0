"""`python -m dhviz` is the `dhviz` command."""

import sys

from dhviz.cli import main

if __name__ == "__main__":
    sys.exit(main())
