"""A whole flight as one page for a report, drawn with no window."""
