"""django-plotly-dash builds its own Dash apps, so this serves the bundle with no plugin.

`weft_django` is the example in docs/compatibility.md.
"""

import os
import tempfile
from importlib.resources import files

import django
from django.conf import settings

settings.configure(
    DEBUG=True,
    SECRET_KEY="for this test",
    ROOT_URLCONF=__name__,
    DATABASES={"default": {"ENGINE": "django.db.backends.sqlite3", "NAME": tempfile.mktemp()}},
    INSTALLED_APPS=[
        "django.contrib.auth",
        "django.contrib.contenttypes",
        "django.contrib.staticfiles",
        "django_plotly_dash.apps.DjangoPlotlyDashConfig",
    ],
    MIDDLEWARE=[
        "django.contrib.sessions.middleware.SessionMiddleware",
        "django.contrib.auth.middleware.AuthenticationMiddleware",
        "weft_django.weft_middleware",
    ],
    SESSION_ENGINE="django.contrib.sessions.backends.signed_cookies",
    STATIC_URL="/static/",
    STATICFILES_DIRS=[("weft", str(files("dash_weft") / "static"))],
    STATICFILES_FINDERS=[
        "django.contrib.staticfiles.finders.FileSystemFinder",
        "django_plotly_dash.finders.DashComponentFinder",
    ],
    PLOTLY_DASH={"serve_locally": True},
    PLOTLY_COMPONENTS=[],
)
django.setup()


def build():
    from dash import Input, Output, dcc, html
    from django.urls import include, path
    from django_plotly_dash import DjangoDash

    app = DjangoDash("echo", serve_locally=True)
    app.layout = html.Div([dcc.Input(id="q", value="a"), html.P(id="heard")])

    @app.callback(Output("heard", "children"), Input("q", "value"))
    def hear(q):
        return f"Django heard {q}"

    return [path("dash/", include("django_plotly_dash.urls"))]


urlpatterns = build()

if __name__ == "__main__":
    from django.core.management import call_command

    call_command("migrate", verbosity=0)
    call_command("runserver", os.environ["PORT"], "--noreload")
