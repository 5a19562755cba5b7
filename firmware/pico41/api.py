"""Everything that an engineering program may use. docs/api.md is the reference.

A program is a module whose generator `start(run)` yields what to ask and what to show. It must
be repeatable: the same answers give the same steps, because a run is rebuilt by replaying them.
"""

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable, Generator, Iterable
    from typing import Any, Protocol, TypeAlias, TypeVar

    from pico41.picture import Picture
    from pico41.picture import Text as Text

    _Result = TypeVar("_Result")

    Number: TypeAlias = tuple[int, int]  # as in pico41.numbers
    Step: TypeAlias = "Ask | Choose | Show | Stop | Progress"
    Part: TypeAlias = Generator[Step, Any, _Result]
    Flow: TypeAlias = Part[None]
    # Private: the soft label of a local key that belongs to one step, and what it does with the
    # session. Unlike a Key it is not recorded: it gives ordinary answers, or stores a result.
    Shortcut: TypeAlias = tuple[str, Callable[[Any], None]]

    class Precise(Protocol):
        """What the dialog needs of `pico41.precise.Decimal`, which it never loads."""

        def __init__(self, value: Any) -> None: ...

        @classmethod
        def from_number(cls, number: Number, unit: str) -> Any:
            """The value that is keyed so. It may raise Refuse."""

        def to_number(self, unit: str, places: int = ...) -> Number:
            """As it would be keyed; an angle to so many decimal places."""

        def text(self, unit: str) -> str:
            """As it is written: ten digits, or 50°06′12″."""

        def echo(self, unit: str) -> str:
            """An angle, spelled out for the help line; "" for anything else."""

    class Run(Protocol):
        """A program's only way to the calculator. What it reads is recorded with the answers."""

        decimals: int | None  # shows results in FIX n, leaving the user's display mode alone
        picture: Callable[[], Picture] | None  # called when somebody asks to see it

        def keys(self, *keys: "Key") -> None:
            """Label the local keys, in place of those labelled before."""

        def warn(self, template: str, *values: object) -> None:
            """Put a warning on the help line of the next stop."""

        def assume(self, ask: "Ask", value: float | Precise) -> None:
            """Put a value that was used without asking on the sheet, as the answer to `ask`."""

        def x(self) -> float:
            """The number in X."""

        def recall(self, register: int, written_by: tuple[str, ...] = ()) -> float:
            """A register; refused if `written_by` is given and another program wrote it last."""

        def store(self, register: int, value: float | Precise) -> None:
            """Write a register, growing SIZE if need be."""

        def flag(self, number: int) -> bool:
            """Whether a flag is set."""

        def set_flag(self, number: int, on: bool) -> None:
            """Set or clear one of flags 00 to 29."""

        def share(self, name: str, values: Iterable[float]) -> None:
            """Leave a few numbers for a later program."""

        def shared(self, name: str) -> list[float]:
            """The numbers last shared under a name, if any."""


class Refuse(Exception):
    """Refuse(template, *values): say why, undo the last answer or key, and return to that stop."""


class Ask:
    """Prompt for a number, and receive a float, an int if `whole`, or a `kind` such as Decimal.

    A blank answer gives None if `blank` says what that means; else `offer`; else the value last
    used here; else `default`; else it asks again. `check(value)` may raise Refuse.

    A value outside `usual` is taken, with a warning that stays in view at the results. It gives
    the `hint`, or else the slip that would explain the value, such as "in mm?".
    """

    shortcuts: "dict[str, Shortcut]" = {}
    # Most prompts have none of these, and are made in half the time without them.
    hint: "Text" = ""
    kind: "type[Precise] | None" = None
    whole = False
    check: "Callable[[Any], None] | None" = None
    blank: "Text | None" = None
    offer: "float | None" = None
    default: "float | None" = None
    register: "int | None" = None
    by_size = False  # private: `usual` is for either sign, and 0 is usual too

    def __init__(
        self,
        label: str,
        help: "Text" = "",
        unit: str = "",
        *,
        above: float | None = None,
        at_least: float | None = None,
        below: float | None = None,
        at_most: float | None = None,
        whole: bool = False,
        check: "Callable[[Any], None] | None" = None,
        blank: "Text | None" = None,
        offer: float | None = None,
        default: float | None = None,
        register: int | None = None,
        usual: "tuple[float, float] | None" = None,
        hint: "Text" = "",
        kind: "type[Precise] | None" = None,
    ) -> None:
        self.label = label
        self.help = help
        self.unit = unit
        self.usual = usual
        self.limits = (above, at_least, below, at_most)
        if check:
            self.check = check
        if hint or kind or whole:
            self.hint, self.kind, self.whole = hint, kind, whole
        if not (blank is None and offer is None and default is None and register is None):
            self.blank, self.offer, self.default, self.register = blank, offer, default, register


class Choose:
    """Prompt for one of `options`, each a (letters, soft label) pair, and receive its first letter.

    The letter is a local key, A to J. If `typed`, any of the letters may be typed in ALPHA
    instead, and the soft keys count from A.
    """

    def __init__(
        self, label: str, help: "Text", *options: tuple[str, str], typed: bool = False
    ) -> None:
        self.label = label
        self.help = help
        self.options = options
        self.typed = typed


class Show:
    """Show `label=value` with the value in X, and wait for R/S unless `stop` is false."""

    shortcuts: "dict[str, Shortcut]" = {}

    def __init__(
        self,
        label: "Text",
        value: "float | Precise",
        help: "Text" = "",
        unit: str = "",
        *,
        register: int | None = None,
        stop: bool = True,
    ) -> None:
        self.label = label
        self.value = value
        self.help = help
        self.unit = unit
        self.register = register
        self.stop = stop


class Stop:
    """Show a line of text, and wait for R/S or a local key."""

    def __init__(self, label: str, help: "Text" = "") -> None:
        self.label = label
        self.help = help


class Progress:
    """Yield this every 50 ms or so in a long loop: it moves the bar, and lets R/S stop the run."""

    def __init__(self, done: float, total: float = 1) -> None:
        self.share = done / total


class Key:
    """A local key, A to J, whose `flow()` takes over from the present stop.

    A `detour` returns to that stop when its flow ends. A flow that refuses before its first stop
    must have changed nothing, since the run then carries on where it was.
    """

    def __init__(
        self, name: str, label: str, flow: "Callable[[], Flow]", *, detour: bool = False
    ) -> None:
        self.name = name
        self.label = label
        self.flow = flow
        self.detour = detour


def all_but_one(*asks: Ask, given: tuple[Ask, ...] = ()) -> "Part[list[Any]]":
    """Ask for each value. Exactly one, not among `given`, is left blank and comes back as None."""
    values = []
    for ask in asks:
        ask.blank = None if ask in given else "unknown"
        values.append((yield ask))
    unknowns = values.count(None)
    if unknowns == 0:
        raise Refuse("Nothing to solve for: leave one value blank")
    if unknowns > 1:
        raise Refuse("{} values are blank, and only one may be: BST goes back", unknowns)
    return values
