"""Endless missions: a difficulty and a number give one level file, the same everywhere for ever.

Saved bests and classes rely on that, so nothing here may change a text once it is released: new
kinds of mission need a new name in the id. For the same reason the figures use only + − × ÷ and
square roots, which IEEE 754 fixes to the last bit, and none of `game.physics`, which is free to
round differently one day.
"""
