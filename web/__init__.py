"""The HTTP API, the page and MCP."""
