"""The page: a chat, the drive as a form, and the tools' results, rendered on the server."""

from web.page.routes import router

__all__ = ["router"]
