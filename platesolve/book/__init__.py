"""What the chapters share: figures, tables and checks. Not part of the stable interface."""
