"""A mission being made: the draft, its edits, the solver's opinion of it, and saving."""
