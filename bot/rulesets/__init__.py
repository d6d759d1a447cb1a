"""Each ruleset's commands, use cases, messages and demo play, and the registry that lists them.

Private: nothing in this package is a stable interface.
"""
