"""What a user gets back: a solution, with or without units, its peaks and its plots."""
