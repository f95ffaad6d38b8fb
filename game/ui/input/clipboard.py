"""The system's clipboard. Where there is none, it is always empty."""

from contextlib import suppress

import pygame


def paste() -> str:
    with suppress(pygame.error, UnicodeError):
        return pygame.scrap.get_text()
    return ""


def copy(text: str) -> None:
    with suppress(pygame.error, ValueError):
        pygame.scrap.put_text(text)
