"""A real S3-compatible server on loopback: rclone's, which keeps each bucket as a folder."""

import json
import shutil
import socket
import subprocess
from contextlib import contextmanager

from tests.paths import ROOT
from tests.server import free_port, wait_for

RCLONE = shutil.which(ROOT / ".tools" / "bin" / "rclone")


def listens(port):
    with socket.socket() as probe:
        return probe.connect_ex(("127.0.0.1", port)) == 0


@contextmanager
def bucket_in(folder, *options):
    """Gives an installation's settings for it."""
    (folder / "plumbline").mkdir(parents=True, exist_ok=True)
    port = free_port()
    words = [RCLONE, "serve", "s3", folder, "--addr", f"127.0.0.1:{port}", "--auth-key", "key,secret", *options]
    # It must see what a test does to the folder. With no cache at all, it spins.
    server = subprocess.Popen([*words, "--config", "", "--dir-cache-time", "1ms"], stderr=subprocess.DEVNULL)
    try:
        wait_for(lambda: listens(port), "rclone", 30)
        address = {"endpoint_url": f"http://127.0.0.1:{port}", "region_name": "us-east-1", "bucket_name": "plumbline"}
        yield {
            "STABILITY_STORAGE": "stability.web.s3.BucketStorage",
            "STABILITY_STORAGE_OPTIONS": json.dumps(address | {"access_key": "key", "secret_key": "secret"}),
            "AWS_EC2_METADATA_DISABLED": "true",
        }
    finally:
        server.kill()
        server.wait()
