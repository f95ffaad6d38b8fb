"""How each kind of goal is edited, one kind to a file. `kinds.py` registers them."""
