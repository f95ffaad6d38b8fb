import pytest

from game.editor.model import challenge_prover, par_updater


class FinishedJob:
    """Does the work at once, with no process to start."""

    def __init__(self, work, *arguments):
        work(lambda report: setattr(self, "latest", report), *arguments)
        self.done = True

    def cancel(self):
        pass


class EndlessJob:
    latest, done, cancelled = None, False, False

    def __init__(self, *call):
        pass

    def cancel(self):
        self.cancelled = True


@pytest.fixture
def quick_solver(monkeypatch):
    for module in (par_updater, challenge_prover):
        monkeypatch.setattr(module, "Job", FinishedJob)


@pytest.fixture
def slow_solver(monkeypatch):
    jobs = []
    for module in (par_updater, challenge_prover):
        monkeypatch.setattr(module, "Job", lambda *call: jobs.append(EndlessJob()) or jobs[-1])
    return jobs
