from typing import Any

from django.apps import AppConfig

from stability.web.weights import HOLDING


def _judge(*arguments: Any) -> dict[str, Any]:
    from stability.web.weights.working_copy import judge_approved_limits

    return judge_approved_limits(*arguments)


class WeightsConfig(AppConfig):
    name = "stability.web.weights"

    def ready(self) -> None:
        from stability.web.calculations.services import OTHER_WORK
        from stability.web.reviews.signals import approved
        from stability.web.weights.services import reckon

        OTHER_WORK[HOLDING] = _judge
        approved.connect(lambda vessel, **_: reckon(vessel), weak=False, dispatch_uid=self.name)
