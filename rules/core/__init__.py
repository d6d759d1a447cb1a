"""What every ruleset is built from: its interface, actions, views, dice, the log and settings.

Private: nothing in this package is a stable interface.
"""
