"""Builds what goes on a board: the bundles of compiled modules and their data, and main.py."""

import ast
import contextlib
import hashlib
import marshal
import re
import subprocess
import tempfile
from collections.abc import Callable, Iterator
from importlib import metadata, util
from pathlib import Path, PurePosixPath

import mpy_cross

import pico41
from pico41.language import LANGUAGES
from pico41.language import sources as translations
from pico41.pages import word_sources
from pico41.system.bundle import TEXTS
from pico41_host.build import bundle, exports, linker, members, name_table
from pico41_host.build.bundle import PROGRAMS_PACKAGE
from pico41_host.build.shrink import running_code, shared_names, shrink
from pico41_host.build.unnest import unnest
from pico41_host.disk import cache_folder, write_whole
from pico41_host.errors import Failure

MAIN = "main.py"
DEFAULT_BOARD = "field"
BOARD_CALL = re.compile(r'^main\("(\w+)"\)', re.MULTILINE)
PACKAGES = ("pico41", PROGRAMS_PACKAGE, "pico41_boards")
CATALOG = PurePosixPath(bundle.CATALOG)
READER = "pico41/system/bundle.mpy"
LEFT_OUT = {".md", ".svg", ".png", ".pdf", ".pyc", ".pyi", ".mpy", ".typed"}
_PRECISE = ("__init__", "decimal", "grid", "points", "sharing", "trigonometry")
# Users' programs and the PC may call these with keywords.
INTERFACES = (
    *("pico41/api.py", "pico41/picture.py", "pico41/batch.py"),
    *(f"pico41/precise/{name}.py" for name in _PRECISE),
)
# The PC's own modules that run beside the firmware, and use its names.
CLIENTS = ("targets/runner.py", "data/checks.py", "web/device/*.py")
# What is loaded whenever a program is open, on some board.
RESIDENT = re.compile(
    r"""pico41_boards.*|pico41\.(api|errors|language|numbers.arithmetic|core.calculator|system.*
    |storage.(files|slots)|keyboard.key.*|keystroke.program_memory|session.session|drivers.*
    |dialog.(dialog|catalog|live.*)|typed.full_keyboard|screen.(pixels|colour)
    |handheld(.loop|.parts|.start)?)""",
    re.VERBOSE,
)
NO_LINE_NUMBERS = "-O3"  # nor asserts. They would take 5 KB of heap, and 6% more flash
COMPILER = f"mpy-cross {metadata.version('mpy-cross')}"


def installation(board_name: str, with_texts: bool = True) -> dict[str, bytes]:
    """All the files of an install."""
    return {**bundles(with_texts), MAIN: main_script(board_name)}


def main_script(board_name: str) -> bytes:
    in_wheel = Path(__file__).parents[1] / MAIN
    source = in_wheel if in_wheel.exists() else Path(pico41.__file__).parent.parent / MAIN
    return BOARD_CALL.sub(f'main("{board_name}")', source.read_text("utf-8")).encode()


def board_in(script: bytes) -> str | None:
    """The board that a main.py starts, if the script is ours."""
    text = script.decode(errors="replace")
    call = BOARD_CALL.search(text)
    return call[1] if call and "pico41_bundle" in text else None


def bundles(with_texts: bool = True) -> dict[str, bytes]:
    """The firmware as a board holds it, by file name."""
    files = library()
    packed = bundle.pack_for_a_board(files.pop(READER), files)
    return {name: packed[name] for name in packed if with_texts or name != TEXTS}


def firmware(client: bytes = b"") -> bytes:
    """All of it as one bundle. `client` is the source of further code that uses its names."""
    files = library(client)
    return bundle.pack(files.pop(READER), files)


def library(client: bytes = b"") -> dict[str, bytes]:
    """The three packages: compiled modules, their data, translations, and programs' help."""
    tools = [path.read_bytes() for path in sorted(Path(__file__).parent.glob("*.py"))]
    sources = [part for name, path in _sources() for part in (bytes(name), path.read_bytes())]
    variant = _key(pico41.__file__.encode(), client).hex()[:8]  # two must not evict each other
    key = _key(*tools, *_clients(), *sources)
    packed = _cached(f"all-{variant}", key, lambda: marshal.dumps(_build(client)))
    return dict(marshal.loads(packed))


def _build(client: bytes) -> dict[str, bytes]:
    sources = {name: source.read_bytes() for name, source in _sources()}
    modules, numbers = _prepared(sources, client)
    rows = [row.split(b"|") for row in sources[CATALOG].splitlines()]
    listed = {f"{PROGRAMS_PACKAGE}.{row[1].decode()}" for row in rows}
    sources[CATALOG] = b"".join(b"|".join(row[:4]) + b"\n" for row in rows)  # less the manual's
    files = {}
    for code, _ in LANGUAGES[1:]:
        files[f"pico41/language/{code}.book"] = translations.book(code)
        sources = {name: sources[name] for name in sources if name.name != f"{code}.txt"}
    files["pico41/pages/words.index"] = word_sources.index()
    for on_the_pc_only in ("pico41/language/sources.py", "pico41/pages/word_sources.py"):
        del sources[PurePosixPath(on_the_pc_only)]
    for name, content in sources.items():
        if name.suffix != ".py":
            is_a_table = name.name == "functions.txt"
            files[str(name)] = _with_short_handlers(content, numbers) if is_a_table else content
            continue
        if _is_bare_package(name, content):
            continue
        module = _module_name(name)
        files[str(name.with_suffix(".mpy"))] = _compiled(module, modules[module])
        if module in listed:
            files[str(name.with_suffix(".txt"))] = _help_text(content)
    return files


def _compiled(module: str, source: bytes) -> bytes:
    """Under its module's name, which the board holds anyway: a path would be one more to keep."""
    if linker.HEADS.get(module, module) != module:  # a stub, in which nothing can fail
        return compile_module(source, "stub", NO_LINE_NUMBERS)
    if module in linker.HEADS.values():
        source = name_table.with_common_names_first(source)
    bytecode = compile_module(source, module, NO_LINE_NUMBERS)
    stays = RESIDENT.fullmatch(module)
    return name_table.with_texts_as_names(bytecode, source) if stays else bytecode


def _prepared(
    sources: dict[PurePosixPath, bytes], client: bytes
) -> tuple[dict[str, bytes], dict[str, int]]:
    """Each module's source as it is compiled, and the numbers of the names that they share."""
    modules = {_module_name(name): sources[name] for name in sources if name.suffix == ".py"}
    shared = shared_names(modules.values(), [sources[PurePosixPath(name)] for name in INTERFACES])
    trees = {name: running_code(source) for name, source in modules.items()}
    kept = shared | _names_met_outside(sources, trees, client)
    linked = linker.shared_globals(trees)
    numbers = exports.numbered(trees, kept, linked.values())
    numbers |= members.numbered(trees, kept | numbers.keys(), linked.values())
    taken = {head: {numbers.get(name, -1) for name in linked[head]} for head in linked}
    modules |= unnest({n: modules[n] for n in modules if n.startswith(PROGRAMS_PACKAGE)})
    for name, source in modules.items():
        modules[name] = shrink(source, shared, numbers, taken.get(linker.HEADS.get(name, "")))
    return linker.link(modules), numbers


def _names_met_outside(
    sources: dict[PurePosixPath, bytes], trees: dict[str, ast.Module], client: bytes
) -> set[str]:
    # Midway through an update, the programs of one build run on the calculator of the next.
    interfaces = [
        content
        for name, content in sources.items()
        if str(name) in INTERFACES or name.match("pico41/precise/*.py")
    ]
    clients = [*_clients(), main_script(DEFAULT_BOARD), client]
    names = members.offered_by(interfaces) | members.used_by(clients)
    return names | members.between(PROGRAMS_PACKAGE, trees) | members.unbound(trees.values())


def _with_short_handlers(table: bytes, numbers: dict[str, int]) -> bytes:
    def short(handler: re.Match[str]) -> str:
        return f"_{numbers[handler[0]]}" if handler[0] in numbers else handler[0]

    return re.sub(r"(?<=[a-z]\.)[A-Za-z]\w*", short, table.decode()).encode()


def _clients() -> list[bytes]:
    host = Path(__file__).parents[1]
    return [path.read_bytes() for pattern in CLIENTS for path in sorted(host.glob(pattern))]


def compile_module(source: bytes, name: str, *options: str) -> bytes:
    """Bytecode that runs on every supported board. Tracebacks will call the file `name`."""
    key = _key(name.encode(), source, *map(str.encode, options))
    return _cached(key.hex(), key, lambda: _run_compiler(source, name, options))


def _key(*inputs: bytes) -> bytes:
    return hashlib.sha256(b"\0".join((COMPILER.encode(), *inputs))).digest()


def _cached(name: str, key: bytes, make: Callable[[], bytes]) -> bytes:
    """What `make` gives. The cache's file is checked, so that a damaged one reaches no board."""
    path = cache_folder() / "build" / name
    with contextlib.suppress(OSError):
        stored = path.read_bytes()
        if stored[: len(key)] == _key(key, stored[len(key) :]):
            return stored[len(key) :]
    content = make()
    with contextlib.suppress(OSError):  # a home folder that cannot be written only costs time
        write_whole(path, _key(key, content) + content)
    return content


def _sources() -> Iterator[tuple[PurePosixPath, Path]]:
    for package in PACKAGES:
        spec = util.find_spec(package)
        assert spec
        assert spec.origin
        root = Path(spec.origin).parent
        for path in sorted(root.rglob("*")):
            name = PurePosixPath(path.relative_to(root.parent).as_posix())
            hidden = any(part.startswith(".") or part == "__pycache__" for part in name.parts)
            if path.is_file() and not hidden and path.suffix not in LEFT_OUT:
                yield name, path


def _module_name(path: PurePosixPath) -> str:
    return ".".join(path.with_suffix("").parts).removesuffix(".__init__")


def _is_bare_package(path: PurePosixPath, source: bytes) -> bool:
    """A subpackage with only a docstring, whose folder is enough for MicroPython."""
    is_subpackage = path.name == "__init__.py" and str(path.parent) not in PACKAGES
    return is_subpackage and len(ast.parse(source).body) == 1


def _help_text(source: bytes) -> bytes:
    """A program's docstring as its source has it, since compiling drops docstrings."""
    return f'"""{ast.get_docstring(ast.parse(source), clean=False) or ""}"""\n'.encode()


def _run_compiler(source: bytes, name: str, options: tuple[str, ...]) -> bytes:
    with tempfile.TemporaryDirectory(prefix="pico41-") as folder:
        # Relative names, because mpy-cross cannot open every path that Windows allows.
        Path(folder, "module.py").write_bytes(source)
        words = (*options, "-s", name, "module.py")
        compiler = mpy_cross.run(*words, cwd=folder, stderr=subprocess.PIPE)
        complaint = compiler.communicate()[1].decode(errors="replace")
        if compiler.returncode:
            reason = complaint.replace("module.py", name).strip()
            raise Failure(f"{name} does not compile for MicroPython:\n{reason}")
        return Path(folder, "module.mpy").read_bytes()
