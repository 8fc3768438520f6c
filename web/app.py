"""The application. It keeps no conversation, so any number of copies can stand behind one address."""

from litestar import Litestar
from litestar.datastructures import State

from web.access import Access
from web.bodies import BODY_LIMIT_BYTES
from web.gate import Gate
from web.page import router as page_router
from web.problems import problem_response
from web.routes import batch, chat, draw, health, mcp, report, schema, tools
from web.settings import Settings


def create_app(settings: Settings | None = None) -> Litestar:
    """With no settings, they come from the environment."""
    settings = settings or Settings.from_environment()
    app = Litestar(
        route_handlers=[
            chat.router,
            tools.router,
            batch.router,
            report.router,
            draw.router,
            mcp.router,
            health.router,
            schema.router,
            page_router,
        ],
        guards=[Access(settings)],
        exception_handlers={Exception: problem_response},
        request_max_body_size=BODY_LIMIT_BYTES,
        state=State({"settings": settings}),
        openapi_config=None,
        # Litestar's own log and debug page would show what users sent.
        logging_config=None,
        debug=False,
    )
    # Litestar's middleware runs only after a route is found; the gate must see every request.
    app.asgi_handler = Gate(app.asgi_handler, settings)
    return app
