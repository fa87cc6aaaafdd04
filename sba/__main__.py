"""`python -m sba`, the same as the command `sba`."""

import sys

from sba.cli import main

if __name__ == "__main__":
    sys.exit(main())
