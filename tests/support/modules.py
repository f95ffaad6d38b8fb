"""All of the game's modules, for tests that must leave none out."""

import importlib
import pkgutil

import game


def game_modules():
    found = pkgutil.walk_packages(game.__path__, "game.")
    return [importlib.import_module(module.name) for module in found]
