"""An office's proxy, on this machine, that lets nothing through."""

import os
import threading
from contextlib import contextmanager
from http.server import BaseHTTPRequestHandler, HTTPServer


@contextmanager
def refusing_proxy(status, monkeypatch):
    """pip is left with no other way to packages. Gives the list of what the proxy is asked for."""
    asked = []

    class Refusing(BaseHTTPRequestHandler):
        def do_CONNECT(self):
            asked.append(self.path)
            self.send_error(status)

        def log_message(self, *arguments):
            pass

    for name in list(os.environ):
        if name.upper().startswith("PIP_") or name.upper().endswith("_PROXY"):
            monkeypatch.delenv(name)
    with HTTPServer(("127.0.0.1", 0), Refusing) as server:
        monkeypatch.setenv("HTTPS_PROXY", f"http://127.0.0.1:{server.server_port}")
        monkeypatch.setenv("PIP_INDEX_URL", "https://packages.invalid/simple")
        monkeypatch.setenv("PIP_CONFIG_FILE", os.devnull)
        threading.Thread(target=server.serve_forever, daemon=True).start()
        try:
            yield asked
        finally:
            server.shutdown()
