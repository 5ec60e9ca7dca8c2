"""What the `platesolve` command does. The command and the run folder are stable; this is not."""
