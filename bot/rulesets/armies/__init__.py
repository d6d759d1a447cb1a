"""All that the bot does for `armies` alone.

Private: nothing in this package is a stable interface.
"""
