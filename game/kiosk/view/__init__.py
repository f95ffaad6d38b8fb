"""The exhibit: the game as visitors meet it, with no way out."""
