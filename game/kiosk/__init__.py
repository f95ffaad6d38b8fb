"""Internal. The exhibit mode: its files in `storage`, rules in `model` and screens in `view`."""
