"""Files in an S3-compatible bucket. It needs the `s3` extra."""

from typing import Any

from botocore.config import Config
from storages.backends.s3 import S3Storage


class BucketStorage(S3Storage):
    """Left to itself, boto3 waits five minutes for a store that has gone silent, and a page would wait with it."""

    def __init__(self, timeout: float = 10, **options: Any) -> None:
        super().__init__(**options)
        impatient = Config(connect_timeout=timeout, read_timeout=timeout, retries={"total_max_attempts": 2})
        self.client_config: Config = self.client_config.merge(impatient)
