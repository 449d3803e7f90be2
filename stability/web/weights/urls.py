from django.urls import path

from stability.web.weights import views

urlpatterns = [
    path("vessels/<uuid:vessel_id>/weights/", views.weights, name="weights"),
    path("vessels/<uuid:vessel_id>/weights/history.pdf", views.history_pdf, name="weights-pdf"),
    path("vessels/<uuid:vessel_id>/weights/copy/", views.copy, name="weights-copy"),
    path("vessels/<uuid:vessel_id>/weights/<uuid:change_id>/strike/", views.strike, name="strike-weight"),
]
