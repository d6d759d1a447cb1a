"""One campaign, loaded for one transaction."""

import asyncio
from collections.abc import Callable, Iterable
from dataclasses import dataclass, replace
from datetime import datetime

from sqlalchemy.ext.asyncio import AsyncSession

from bot.messages.context import MessageContext, Seat
from bot.messages.pagination import pages, with_preface
from bot.messages.post import Post
from bot.messages.presenter import Presenter
from bot.refusals import (
    AlreadyStarted,
    NotAPlayer,
    NotStarted,
    NotTheGM,
    OnlyTheHeadGM,
    OtherRuleset,
    Refused,
    Stale,
)
from rules.core import play
from rules.core.dice import Dice
from rules.core.game_map import Map
from rules.core.log import NOTE, Entry
from rules.core.play import CampaignOver
from rules.core.ruleset import ENDED, Action, AnyGame, Game, View
from rules.core.settings import Settings
from rules.core.versions import RULES_VERSION
from rules.registry import RULESETS, load_board
from storage import campaigns, outbox
from storage.models import Campaign, Faction, LogEntry, Member, OutboxMessage, Player, SavedState


@dataclass(frozen=True)
class Caller:
    """Who is asking, and where. In a DM there is no server and no channel."""

    user_id: int
    guild_id: int | None = None
    # The channel and, if it is a thread, its parent.
    channel_ids: tuple[int, ...] = ()
    manages_server: bool = False


@dataclass
class Growth:
    """What a transaction adds to the database, for `storage_limits`."""

    state_before: str
    record_bytes: int = 0
    has_pictures: bool = False
    # The faction that made the first move, from which any others followed, and what that move added.
    first_move: tuple[str | None, int] | None = None
    # For what must never be refused.
    is_exempt: bool = False


def gms_of(row: Campaign) -> tuple[int, ...]:
    return (*([row.gm_id] if row.gm_id else []), *(co_gm.user_id for co_gm in row.co_gms))


def present_gms(row: Campaign) -> tuple[int, ...]:
    """Those who have not left the server."""
    return tuple(gm for gm in gms_of(row) if gm not in row.departed)


class CampaignTransaction:
    """What a use case works on. All that it saves and queues is committed together, or not at all."""

    def __init__(
        self,
        session: AsyncSession,
        row: Campaign,
        saved: SavedState | None,
        now: datetime,
        presenter: Presenter,
        new_seed: Callable[[], str],
    ) -> None:
        self.new_seed = new_seed
        self.session, self.row, self.now = session, row, now
        self.ruleset, self.presenter = RULESETS[row.ruleset], presenter
        self.dice = Dice(row.seed)
        self.game = self._stored_game(saved) if saved else None
        # Play goes on under today's rules. A campaign that has ended keeps those that it ended under.
        if self.game and self.game.state.phase != ENDED:
            self.game = replace(self.game, state=self.game.state.under(RULES_VERSION))
        # Where it has queued messages, each with whether it is a person.
        self.addresses: dict[int, bool] = {}
        # By its address, a queued preface that nothing has followed yet.
        self._prefaces: dict[int, OutboxMessage] = {}
        self.used_gm_rights = False
        self.members: list[Member] = []
        self._saved = saved
        self.growth = Growth(self.saved_state)
        # While this is a list, the computer's moves wait in it, for `large_campaigns`.
        self.put_off: list[Callable[[], None]] | None = None
        self._views: dict[tuple[str | None, str | None], tuple[AnyGame, View]] = {}

    @property
    def board(self) -> Map:
        return load_board(self.row.ruleset, self.row.board)

    @property
    def settings(self) -> Settings:
        if self.game:
            settings: Settings = self.game.state.settings
            return settings
        return self.ruleset.settings_type.model_validate_json(self.row.settings)

    @property
    def saved_state(self) -> str:
        return self._saved.state if self._saved else ""

    @property
    def is_over(self) -> bool:
        return self.row.live_channel_id is None

    def game_at(self, saved: SavedState) -> AnyGame:
        """An earlier phase, with the names that the factions have now."""
        past = self._stored_game(saved)
        return replace(past, state=play.named_as_now(self.require_started(), past.state))

    def _stored_game(self, saved: SavedState) -> AnyGame:
        state = self.ruleset.state_type.model_validate_json(saved.state).with_stored_version()
        return Game(self.ruleset, self.board, self.dice, state)

    def context(self, faction: str | None = None, member: str | None = None) -> MessageContext:
        """What `faction`, or the public, may be told."""
        row = self.row
        return MessageContext(
            id=row.id,
            name=row.name,
            ruleset=row.ruleset,
            presenter=self.presenter,
            map_name=row.map_name,
            board=self.board.public(),
            channel_id=row.channel_id,
            gms=present_gms(row),
            seats={
                seat.name: Seat(seat.seat, seat.colour, tuple(player.user_id for player in seat.players))
                for seat in sorted(row.factions, key=lambda seat: seat.seat)
            },
            settings=self.settings,
            now=self.now,
            deadline=row.deadline,
            paused=row.paused,
            fingerprint=self.dice.fingerprint,
            seed=row.seed if self.is_over else None,
            seen=self._view(self.game, faction, member) if self.game else None,
            members={member.name: member.user_id for member in self.members},
        )

    def _view(self, game: AnyGame, faction: str | None, member: str | None) -> View:
        """Kept until the game changes, since one transaction asks for the same view many times."""
        key = faction, member
        if key not in self._views or self._views[key][0] is not game:
            self._views[key] = game, play.view(replace(game, member=member), faction)
        return self._views[key][1]

    def context_for(self, caller: Caller) -> MessageContext:
        faction = self.faction_of(caller.user_id)
        return self.context(faction.name if faction else None, self.member(caller.user_id))

    def member(self, user_id: int) -> str | None:
        """A person's name in a team, if factions are teams."""
        return self.name_in_game(user_id) if self.ruleset.team_size > 1 else None

    def name_in_game(self, user_id: int) -> str | None:
        """That of a member of a team, a guest or a stand-in. The record uses it in place of a person."""
        return next((member.name for member in self.members if member.user_id == user_id), None)

    def past_context(self, saved: SavedState) -> MessageContext:
        return replace(self.context(), seen=play.view(self.game_at(saved), None))

    async def history(self, faction: str | None) -> list[MessageContext]:
        """The start and the end of each turn since `faction` joined, as it saw them."""
        states = await campaigns.first_and_last_states(self.session, self.row.id)
        now = self.context()

        def contexts() -> list[MessageContext]:
            games = map(self.game_at, states)
            joined = (game for game in games if not faction or faction in self.ruleset.factions(game.state))
            return [replace(now, seen=play.view(game, faction)) for game in joined]

        return await asyncio.to_thread(contexts)

    def player(self, user_id: int) -> Player | None:
        return next(
            (p for faction in self.row.factions for p in faction.players if p.user_id == user_id), None
        )

    def faction_of(self, user_id: int) -> Faction | None:
        return next((f for f in self.row.factions if any(p.user_id == user_id for p in f.players)), None)

    def is_gm(self, caller: Caller) -> bool:
        return caller.user_id in gms_of(self.row)

    def require_player(self, caller: Caller) -> Faction:
        if faction := self.faction_of(caller.user_id):
            return faction
        raise Refused(NotAPlayer(self.row.name, can_join=not self.game and not self.is_over))

    def require_participant(self, caller: Caller) -> None:
        """A player, or a guest or a stand-in who may fight for one."""
        if not self.name_in_game(caller.user_id):
            self.require_player(caller)

    def require_gm(self, caller: Caller) -> None:
        if not self.is_gm(caller):
            raise Refused(NotTheGM(present_gms(self.row)))
        self.used_gm_rights = True

    def require_head_gm(self, caller: Caller) -> None:
        self.require_gm(caller)
        if caller.user_id != self.row.gm_id:
            raise Refused(OnlyTheHeadGM())

    def require_action(self, kind: type[Action]) -> None:
        if kind not in play.action_types(self.ruleset).values():
            raise Refused(OtherRuleset(self.presenter.title, self.presenter.order_command))

    def require_phase(self, meant: int | str) -> None:
        """A request names the phase that it means, so that a late or a second click does nothing."""
        state = self.require_started().state
        if state.phase_number != int(meant):
            raise Refused(CampaignOver() if self.is_over else Stale(state.turn, state.phase))

    def require_turn(self, meant: str) -> None:
        state = self.require_running().state
        if state.turn != int(meant):
            raise Refused(Stale(state.turn, state.phase))

    def require_live(self) -> None:
        if self.is_over:
            raise Refused(CampaignOver())

    def require_lobby(self) -> None:
        self.require_live()
        if self.game:
            raise Refused(AlreadyStarted())

    def require_started(self) -> AnyGame:
        if not self.game:
            raise Refused(CampaignOver() if self.is_over else NotStarted())
        return self.game

    def require_running(self) -> AnyGame:
        self.require_live()
        return self.require_started()

    def save(self, game: AnyGame, entry: Entry) -> None:
        """Log what was done. A new phase gets a new row, so the old one keeps all that was sent in it."""
        logged, state = self._log(entry), game.state.model_dump_json()
        size = len(state.encode())
        grown = size - len(self.saved_state.encode())
        self.growth.first_move = self.growth.first_move or (entry.faction, logged + max(0, grown))
        if not self._saved or not self.game or self.game.state.phase_number != game.state.phase_number:
            self._saved = SavedState(campaign_id=self.row.id, turn=game.state.turn)
            self.session.add(self._saved)
            self.row.pinged = frozenset()
            grown = size
        self._saved.state = state
        self.growth.record_bytes += grown
        self.game = game

    def mark_undone(self, previous: SavedState) -> None:
        """For an undo: this phase and the one before stay in the record, but no longer stand."""
        assert self._saved
        self._saved.undone = previous.undone = True

    def log_note(self, act: str, **details: str | int | None) -> None:
        """Log an act of the GM that leaves the state alone. The log names factions, and never people."""
        self._log(Entry(kind=NOTE, details={"act": act, **details}))

    def post_to_channel(self, *posts: Post) -> None:
        """Queue for the channel. Make these from the public's context only."""
        self.add_to_outbox(self.row.channel_id, *map(self._with_first_pings, posts))

    def _with_first_pings(self, post: Post) -> Post:
        """Each person is pinged once a phase at most. A thread is apart, as its ping is what adds them."""
        if post.thread or not post.pings:
            return post
        pings = tuple(user_id for user_id in post.pings if user_id not in self.row.pinged)
        self.row.pinged |= set(pings)
        return post.but(pings=pings)

    def log_and_post(self, post: Post, act: str, **details: str | int | None) -> Post:
        """Log an act of the GM, announce it, and return the same words as the reply."""
        self.log_note(act, **details)
        self.post_to_channel(post)
        return Post(text=post.text)

    def send_dm(self, user_id: int, *posts: Post) -> None:
        self.add_to_outbox(user_id, *posts, is_dm=True)

    def send_dm_to_faction(self, faction: Faction, write: Callable[[MessageContext], Iterable[Post]]) -> None:
        """Send each of a faction's players what `write` makes of their own context."""
        for player in faction.players:
            if player.consented:
                self.send_dm(player.user_id, *write(self.context(faction.name, self.member(player.user_id))))

    def add_to_outbox(self, address: int, *posts: Post, **flags: bool) -> None:
        if address in self.row.departed:
            return
        for post in posts:
            self.addresses[address] = flags.get("is_dm", False)
            for page in pages(post):
                row = self._queue(address, page, **flags)
                if post.is_preface:
                    self._prefaces[address] = row

    def _queue(self, address: int, page: Post, **flags: bool) -> OutboxMessage:
        row = self._prefaces.pop(address, None)
        # A reminder may be dropped, and its preface would go with it.
        preface = Post.model_validate_json(row.post).text if row and not flags.get("is_reminder") else ""
        if row and preface and (joined := with_preface(preface, page)):
            row.post = joined.model_dump_json(exclude_defaults=True)
            return row
        return outbox.add(
            self.session, self.row.id, address, page.model_dump_json(exclude_defaults=True), **flags
        )

    def post_without_campaign(self, address: int, post: Post, *, is_dm: bool = False) -> None:
        """Queue a short notice that belongs to no campaign. It is dropped if Discord refuses it."""
        self.addresses[address] = is_dm
        outbox.add(self.session, None, address, post.model_dump_json(exclude_defaults=True), is_dm=is_dm)

    def _log(self, entry: Entry) -> int:
        """Returns its size."""
        text = entry.model_dump_json()
        self.session.add(LogEntry(campaign_id=self.row.id, at=self.now, entry=text))
        self.growth.record_bytes += (size := len(text.encode()))
        return size
