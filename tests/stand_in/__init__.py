"""A stand-in for Discord's REST API and gateway, for the real `tumult` process. It binds 127.0.0.1 only."""
