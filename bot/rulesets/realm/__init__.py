"""All that the bot does for `realm` alone.

Private: nothing in this package is a stable interface.
"""
