"""The choice of a language, on the title and in the settings."""

from game.text.languages import LANGUAGES, current_language
from game.ui.widgets.choice import Choice
from game.ui.widgets.screen import Host


def language_choice(host: Host) -> Choice:
    codes = list(LANGUAGES)

    def choose(index: int) -> None:
        host.saved.change_settings(language=codes[index])

    return Choice("language", list(LANGUAGES.values()), codes.index(current_language()), choose)
