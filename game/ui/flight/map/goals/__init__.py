"""How each kind of goal looks on a map, one kind to a file. `kinds.py` registers them."""
