"""What only the book's checking pages use: the audit, finite elements, studies and their data."""
