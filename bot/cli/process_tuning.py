"""Settings of the interpreter and the allocator for the one long-running process, `tumult run`."""

import asyncio
import ctypes
import gc
import platform
import sys

# From glibc's malloc.h.
_M_MMAP_THRESHOLD, _M_ARENA_MAX = -3, -8


def before_start() -> None:
    # The thread that commits needs the interpreter only for a moment, and every writer waits for it.
    sys.setswitchinterval(0.001)
    if platform.libc_ver()[0] == "glibc":
        # Or else what one thread has freed, such as a chronicle's pictures, is of no use to the others.
        libc = ctypes.CDLL(None)
        libc.mallopt(_M_ARENA_MAX, 1)
        libc.mallopt(_M_MMAP_THRESHOLD, 2**20)


def new_event_loop() -> asyncio.AbstractEventLoop:
    if sys.platform == "win32":
        return asyncio.new_event_loop()
    import uvloop

    return uvloop.new_event_loop()


def after_imports() -> None:
    # Or else each full collection would hold up replies to walk over all that was imported.
    gc.freeze()
    # discord.py's interactions are reference cycles, so full collections must not be rare.
    gc.set_threshold(5000, 10, 10)
