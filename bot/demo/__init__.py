"""The real bot on simulated Discord.

Private: nothing in this package is a stable interface.
"""
