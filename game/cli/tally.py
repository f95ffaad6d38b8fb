"""`prograde tally`: how many visitors the exhibit has had, and how many won."""

import json
from argparse import Namespace
from datetime import date

from game.files.saves.stored import read_stored
from game.kiosk.storage.records import TALLY_FILE, Tally, VisitorCount, kiosk_folder
from game.text.translation import _


def run(arguments: Namespace) -> int:
    counts = read_stored(kiosk_folder() / TALLY_FILE, Tally).counts()
    if not arguments.all:
        today = date.today().isoformat()
        counts = {today: counts.get(today, VisitorCount())}
    rows = [{"day": day, **count.to_json()} for day, count in counts.items()]
    if arguments.json:
        print(json.dumps(rows, indent=2))
        return 0
    line = _("{day}  visitors: {visitors}  winners: {winners}  missions won: {wins}")
    for row in rows:
        print(line.format(**row))
    return 0
