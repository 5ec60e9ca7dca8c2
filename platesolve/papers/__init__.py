"""The results of the three papers' plates, with and without dimensions."""
