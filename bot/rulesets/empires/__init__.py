"""All that the bot does for `empires` alone.

Private: nothing in this package is a stable interface.
"""
