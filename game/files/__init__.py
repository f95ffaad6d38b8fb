"""Internal. Reading and writing: levels, plans, staff files, saved data and exports."""
