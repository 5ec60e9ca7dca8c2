"""`python -m platesolve` is the `platesolve` command."""

import sys

from .command.cli import main

sys.exit(main())
