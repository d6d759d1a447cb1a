"""Work that is kept off the event loop, in processes that can be killed.

Private: nothing in this package is a stable interface.
"""
