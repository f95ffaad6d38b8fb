"""Reading and writing TOML of any kind: encodings, units, tables, faults and schemas."""
