"""`prograde levels`: the built-in missions, in campaign order."""

import json
from argparse import Namespace
from itertools import groupby

from game.files.levels.campaign import CHAPTER_TITLES, campaign
from game.text.translation import _


def run(arguments: Namespace) -> int:
    missions = campaign()
    if arguments.json:
        rows = [
            {"id": m.id, "title": m.level.title, "chapter": m.chapter, "puzzle": m.level.puzzle}
            for m in missions
        ]
        print(json.dumps(rows, indent=2))
        return 0
    width = max(len(mission.id) for mission in missions)
    for chapter, group in groupby(missions, lambda mission: mission.chapter or 0):
        heading = _("Chapter {number}: {title}")
        print(heading.format(number=chapter, title=_(CHAPTER_TITLES[chapter])))
        for mission in group:
            print(f"  {mission.id:{width}}  {_(mission.level.title)}")
    return 0
