"""Headless Chromium, which lays out and prints the reports."""

import subprocess

_QUIET = "--headless --no-sandbox --disable-gpu --disable-background-networking"


def chromium(scratch, page, *flags):
    command = ["chromium", *_QUIET.split(), f"--user-data-dir={scratch / 'browser'}", *flags]
    return subprocess.run(
        [*command, page.as_uri()], capture_output=True, check=True
    ).stdout.decode()
