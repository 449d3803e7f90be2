import shutil

import pytest
from filelock import FileLock
from hypothesis import HealthCheck, Phase, settings

from tests.server import serving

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


@pytest.fixture(scope="session")
def seeded_demo(tmp_path_factory, worker_id):
    """Made once for all the test processes, since its booklets take a while."""
    base = tmp_path_factory.getbasetemp()
    home = (base if worker_id == "master" else base.parent) / "seeded"
    with FileLock(f"{home}.lock"):
        if not home.exists():
            with serving(home, "--demo"):
                pass
    return home


@pytest.fixture
def demo_home(seeded_demo, tmp_path):
    return shutil.copytree(seeded_demo, tmp_path / "home")
