"""What a flight or the progress is written out as: JSON, CSV, and the folder for them."""
