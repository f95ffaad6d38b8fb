"""Internal. The mission editor: `model` holds the draft and its edits, and `view` draws them."""
