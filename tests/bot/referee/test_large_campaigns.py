import threading

from bot.referee import large_campaigns
from rules.tumult.ruleset import Tumult


async def test_in_a_large_campaign_the_computer_never_thinks_on_the_event_loop(club, monkeypatch):
    threads, decide = [], Tumult.computer

    def noting_the_thread(*arguments):
        threads.append(threading.current_thread())
        return decide(*arguments)

    monkeypatch.setattr(large_campaigns, "_LARGE", 0)
    monkeypatch.setattr(Tumult, "computer", noting_the_thread)
    await club.start()
    # Each of these asks the computer: a use case that queries, a deadline, and a plain one.
    await club.slash(club.gm, "gm replace", faction="Thorns")
    assert len(threads) == 1
    await club.wait_for_deadline()
    await club.wait_for_deadline()
    assert len(threads) == 2
    await club.advance(2)
    assert len(threads) > 2
    assert threading.main_thread() not in threads
