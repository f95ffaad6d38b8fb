"""The search for levels with moons or planets that pull. The way in is `search.EncounterSearch`."""
