"""The outbox's way to Discord: the queue, payloads, the rate limit and failures.

Private: nothing in this package is a stable interface.
"""
