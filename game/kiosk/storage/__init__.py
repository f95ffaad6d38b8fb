"""The exhibit's files: the staff's set-up, the scores, the tally and the error log."""
