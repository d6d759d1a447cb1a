"""All that the bot does for `tumult` alone.

Private: nothing in this package is a stable interface.
"""
