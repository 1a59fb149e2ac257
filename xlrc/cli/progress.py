"""A progress bar on standard error, shown only on a terminal and only once the work runs long."""

import sys
import threading

_DELAY = 1.0
_TICK = 0.2


class Progress:
    """A progress bar for a `with` block. Call `advance` with each fraction of the work done.

    A thread draws the bar, so its clock keeps running while a slow formula reports nothing.
    """

    def __init__(self, label: str = "") -> None:
        self.label = label
        self._done = 0.0
        self._over = threading.Event()
        on_terminal = sys.stderr is not None and sys.stderr.isatty()
        self._thread = threading.Thread(target=self._draw, daemon=True) if on_terminal else None

    def advance(self, share: float) -> None:
        self._done += share

    def __enter__(self) -> "Progress":
        if self._thread:
            self._thread.start()
        return self

    def __exit__(self, *exception: object) -> None:
        self._over.set()
        if self._thread:
            self._thread.join()

    def _draw(self) -> None:
        if self._over.wait(_DELAY):
            return
        from tqdm import tqdm

        layout = "{desc} {percentage:3.0f}%|{bar}| {elapsed}"
        with tqdm(total=1.0, leave=False, bar_format=layout, desc=self.label) as bar:
            while not self._over.wait(_TICK):
                bar.n = min(self._done, 1.0)
                bar.set_description_str(self.label)
