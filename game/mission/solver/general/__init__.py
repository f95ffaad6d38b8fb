"""The search for any level. It steers by the goals' readings and the limits, and `fly` judges."""
