from typing import Any

from django.apps import AppConfig


def _print(job: Any, _: object) -> dict[str, Any]:
    from stability.web.inclining.printing import print_paper

    return print_paper(job)


class IncliningConfig(AppConfig):
    name = "stability.web.inclining"

    def ready(self) -> None:
        from stability.web.calculations.models import Job
        from stability.web.calculations.services import OTHER_WORK

        OTHER_WORK[Job.Kind.TEST_PAPER] = _print
