from ninja import Field, Schema
from ninja.pagination import LimitOffsetPagination

BIGINT = 2**63 - 1  # the most that either database takes


class Paging(LimitOffsetPagination):
    class Input(Schema):
        limit: int = Field(100, ge=1, le=BIGINT)
        offset: int = Field(0, ge=0, le=BIGINT)
