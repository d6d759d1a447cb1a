"""The games, as pure functions: no clock, network, database or Discord.

Private: nothing in this package is a stable interface.
"""
