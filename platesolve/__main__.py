"""`python -m platesolve` is the `platesolve` command."""

import sys

from .cli import main

sys.exit(main())
