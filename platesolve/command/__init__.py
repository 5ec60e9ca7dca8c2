"""The `platesolve` command: grids of cases, run folders, and the book's sources."""
