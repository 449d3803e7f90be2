"""Whether stored files are safe, in a folder and in a real S3-compatible server, and what `/ready/` says of it."""

import json
import resource
import shutil
import socket
from hashlib import sha256
from zipfile import ZipFile

import pytest

from stability.web.errors import Unavailable
from stability.web.operations import views
from stability.web.operations.backups import write_backup
from stability.web.vessels import files
from tests.services.buckets import RCLONE, bucket_in

pytestmark = pytest.mark.django_db
needs_rclone = pytest.mark.skipif(not RCLONE, reason="no S3 server: `deploy/system-packages test` needs micromamba")
CONTENTS = [b"%PDF a letter", b"a hull", b"a photo"]


@pytest.fixture
def use(settings, monkeypatch):
    def use(given, **changes):
        monkeypatch.setenv("AWS_EC2_METADATA_DISABLED", "true")
        options = json.loads(given["STABILITY_STORAGE_OPTIONS"]) | changes
        settings.STORAGES = settings.STORAGES | {"default": {"BACKEND": given["STABILITY_STORAGE"], "OPTIONS": options}}

    return use


@pytest.fixture
def is_sound(client, monkeypatch):
    monkeypatch.setattr(views, "_reach_broker", lambda: False)  # test_redis_tls.py asks a real one

    def ask():
        response = client.get("/ready/")
        assert response.status_code == (200 if response.json()["storage"] else 503)
        return response.json()["storage"]

    return ask


@pytest.fixture(params=["folder", pytest.param("bucket", marks=needs_rclone)])
def folder(request, tmp_path, settings, use):
    """Where the files end up."""
    if request.param == "folder":
        settings.MEDIA_ROOT = tmp_path / "files"
        yield tmp_path / "files"
    else:
        with bucket_in(tmp_path) as given:
            use(given)
            yield tmp_path / "plumbline"


def test_a_storage_that_has_lost_its_files_is_not_sound_until_they_are_back(folder, is_sound):
    assert is_sound()
    stored = [files.store(content) for content in CONTENTS]
    assert is_sound()
    assert sorted(path.read_bytes() for path in folder.rglob("*") if path.is_file()) == CONTENTS
    (folder / stored[0].file.name).unlink()
    assert is_sound(), "one lost file must not take the site down"
    shutil.rmtree(folder)
    assert (is_sound(), folder.exists()) == (False, False)
    folder.mkdir()
    assert not is_sound()
    with pytest.raises(Unavailable, match="cannot be read"):
        files.read(stored[1])
    assert [files.read(files.store(content)) for content in CONTENTS] == CONTENTS
    assert is_sound()


def test_a_folder_that_cannot_be_written_is_not_sound(settings, tmp_path, is_sound):
    settings.MEDIA_ROOT = tmp_path
    files.store(b"a hull")
    assert is_sound()
    # Permissions would not stop root.
    limits = resource.getrlimit(resource.RLIMIT_FSIZE)
    resource.setrlimit(resource.RLIMIT_FSIZE, (0, limits[1]))
    try:
        with pytest.raises(OSError, match="too large"):
            files.require_sound_storage()
    finally:
        resource.setrlimit(resource.RLIMIT_FSIZE, limits)


@needs_rclone
def test_a_bucket_that_is_missing_locked_silent_or_read_only_is_not_sound(tmp_path, use, is_sound):
    with bucket_in(tmp_path) as given, socket.create_server(("127.0.0.1", 0)) as silent:
        nowhere = {"endpoint_url": f"http://127.0.0.1:{silent.getsockname()[1]}", "timeout": 0.1}
        for wrong in ({"bucket_name": "another"}, {"secret_key": "wrong"}, nowhere):
            use(given, **wrong)
            assert not is_sound(), wrong
        use(given)
        stored = files.store(b"a hull")
    with bucket_in(tmp_path, "--read-only") as given:
        use(given)
        assert (files.read(stored), is_sound()) == (b"a hull", False)


@needs_rclone
@pytest.mark.django_db(transaction=True)
def test_a_backup_holds_a_buckets_files(tmp_path, use):
    large = bytes(range(256)) * 40_000  # boto3 sends over 8 MB in parts
    with bucket_in(tmp_path) as given:
        use(given)
        files.store(large)
        assert write_backup(tmp_path / "backup.zip")[2] == []
    with ZipFile(tmp_path / "backup.zip") as archive:
        assert archive.read(f"files/{sha256(large).hexdigest()}") == large


@pytest.mark.django_db(transaction=True)
def test_a_backup_that_lacks_files_does_not_replace_one_that_has_them(tmp_path, settings):
    settings.MEDIA_ROOT = tmp_path / "files"
    files.store(b"a hull")
    whole = write_backup(tmp_path / "backup.zip")[0].read_bytes()
    shutil.rmtree(tmp_path / "files")
    path, _, lost = write_backup(tmp_path / "backup.zip")
    assert (path.name, len(lost)) == ("backup-incomplete.zip", 1)
    assert (tmp_path / "backup.zip").read_bytes() == whole
