from typing import Any

from django.apps import AppConfig

from stability.web.weights import HOLDING


def _judge(*arguments: Any) -> dict[str, Any]:
    from stability.web.weights.working_copy import judge_approved_limits

    return judge_approved_limits(*arguments)


def _print(job: Any, _: object) -> dict[str, Any]:
    from stability.web.weights.printing import print_history

    return print_history(job)


class WeightsConfig(AppConfig):
    name = "stability.web.weights"

    def ready(self) -> None:
        from stability.web.calculations.models import Job
        from stability.web.calculations.services import OTHER_WORK
        from stability.web.reviews.signals import approved
        from stability.web.weights.services import reckon

        OTHER_WORK[HOLDING] = _judge
        OTHER_WORK[Job.Kind.WEIGHT_HISTORY] = _print
        approved.connect(lambda vessel, **_: reckon(vessel), weak=False, dispatch_uid=self.name)
