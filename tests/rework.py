"""Run as a program: works the approved booklets again after an upgrade, so that each test's server need not."""

from stability.cli.installation import open_installation


def main():
    from stability.web.calculations.models import Job
    from stability.web.calculations.running import run_job
    from stability.web.letters.reworking import finish_reworkings, start_reworkings

    start_reworkings()
    for job in Job.objects.filter(kind=Job.Kind.RECHECK_UPGRADE, state=Job.State.WAITING):
        run_job(job.pk)
    finish_reworkings()


if __name__ == "__main__":
    open_installation()
    main()
