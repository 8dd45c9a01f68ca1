"""Says what a long run is doing. A short one says nothing."""

import sys
import threading
import time

REMINDER_SECONDS = 3


class Progress:
    """From ``after`` seconds on, reports the current step on standard error."""

    def __init__(self, after: float | None) -> None:
        self.after, self.current = after, "Starting"
        self.finished = threading.Event()
        # One large file is a single step, so only a thread can speak during it.
        self.speaker = threading.Thread(target=self.speak, daemon=True)

    def step(self, name: str) -> None:
        self.current = name

    def speak(self) -> None:
        start, wait = time.monotonic(), self.after
        while not self.finished.wait(wait):
            elapsed = time.monotonic() - start
            print(f"{self.current}... ({elapsed:.0f} s)", file=sys.stderr, flush=True)
            wait = REMINDER_SECONDS

    def __enter__(self) -> "Progress":
        self.speaker.start()
        return self

    def __exit__(self, *_: object) -> None:
        self.finished.set()
        self.speaker.join()
