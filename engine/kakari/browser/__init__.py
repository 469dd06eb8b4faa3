"""`kakari serve`: a Datasette plugin to browse, try and review a knowledge base.

Datasette finds a plugin's templates and static files only if its hooks belong to the package itself.
"""

from kakari.browser.plugin import (
    asgi_wrapper,
    handle_exception,
    prepare_jinja2_environment,
    register_routes,
    render_cell,
    skip_csrf,
)

__all__ = [
    "asgi_wrapper",
    "handle_exception",
    "prepare_jinja2_environment",
    "register_routes",
    "render_cell",
    "skip_csrf",
]
