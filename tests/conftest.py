import shutil

import pytest
from filelock import FileLock
from hypothesis import HealthCheck, Phase, settings

from tests.server import program, released_home, run

settings.register_profile(
    "seeded",
    derandomize=True,
    deadline=None,
    database=None,
    max_examples=40,
    phases=[Phase.explicit, Phase.generate],
    suppress_health_check=list(HealthCheck),
)
settings.load_profile("seeded")


def pytest_collection_modifyitems(items):
    """The long ones first, so that none is left to run alone at the end."""
    first = {"browser": 0, "services": 0, "web": 1, "documents": 1, "permit": 1}
    items.sort(key=lambda item: first.get(item.path.parent.name, 2))


@pytest.fixture(scope="session")
def once(tmp_path_factory, worker_id):
    """Makes a data folder once for all the test processes."""

    def made(name, make):
        base = tmp_path_factory.getbasetemp()
        home = (base if worker_id == "master" else base.parent) / name
        with FileLock(f"{home}.lock"):
            if not home.exists():
                make(home)
        return home

    return made


@pytest.fixture(scope="session")
def upgraded(once):
    def upgrade(home):
        run(released_home(home), "upgrade")
        program(home, "tests.rework")

    return once("upgraded", upgrade)


@pytest.fixture
def old_home(upgraded, tmp_path):
    """The first release's demo, upgraded."""
    return shutil.copytree(upgraded, tmp_path / "home")


@pytest.fixture
def demo_home(once, tmp_path):
    def seed(home):
        home.mkdir()
        (home / "demo").touch()
        run(home, "upgrade")

    return shutil.copytree(once("seeded", seed), tmp_path / "home")
