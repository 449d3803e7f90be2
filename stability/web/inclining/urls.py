from django.urls import include, path

from stability.web.inclining import deck_sign_in, deck_views, desk_views, overview_views, papers, plan_views, views
from stability.web.vessels.keeping import unless_archived

one_vessel = [
    path("test/", overview_views.overview, name="test"),
    path("tests/<uuid:test_id>/", overview_views.overview, name="test"),
    path("tests/<uuid:test_id>/decide/", unless_archived(overview_views.decide), name="decide-test"),
    path("tests/<uuid:test_id>/check/", unless_archived(overview_views.check_again), name="check-test"),
    path("tests/<uuid:test_id>/twins/", unless_archived(overview_views.settle_twins), name="settle-twins"),
    path("tests/<uuid:test_id>/entries/", unless_archived(overview_views.entries), name="test-entries"),
    path("tests/<uuid:test_id>/sheet/", unless_archived(desk_views.sheet), name="test-sheet"),
    path("tests/<uuid:test_id>/report.pdf", papers.record_report, name="test-report"),
    path("tests/<uuid:test_id>/steps/<slug:step>/", unless_archived(views.step), name="test-step"),
    path("tests/<uuid:test_id>/steps/<slug:step>/<uuid:entry_id>/", unless_archived(views.step), name="test-entry"),
    path("test/start/", unless_archived(overview_views.start), name="start-test"),
    path("test/check/", unless_archived(overview_views.check_again), name="check-test"),
    path("test/queue/", overview_views.load_queue, name="load-queue"),
    path("test/plan/", unless_archived(plan_views.plan), name="test-plan"),
    path("test/<slug:paper>.pdf", papers.paper, name="test-paper"),
    path("files/<slug:sha>/", papers.attachment, name="attachment"),
    path("test/<slug:step>/", unless_archived(views.step), name="test-step"),
    path("test/<slug:step>/<uuid:entry_id>/", unless_archived(views.step), name="test-entry"),
    path("lightweight/", papers.lightweight, name="lightweight"),
]

urlpatterns = [
    path("certificate.crt", deck_views.certificate, name="certificate"),
    path("deck/", deck_views.shell, name="deck"),
    path("deck/sign-in/", deck_sign_in.DeckSignIn.as_view(), name="deck-sign-in"),
    path("deck/sign-in/code/", deck_sign_in.code, name="deck-code"),
    path("deck/worker.js", deck_views.worker, name="deck-worker"),
    path("deck/manifest.json", deck_views.manifest, name="deck-manifest"),
    path("deck/vessels/", deck_views.vessels, name="deck-vessels"),
    path("deck/vessels/<uuid:vessel_id>/sync/", deck_views.sync, name="deck-sync"),
    path("vessels/<uuid:vessel_id>/", include(one_vessel)),
]
