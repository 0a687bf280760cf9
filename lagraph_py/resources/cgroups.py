"""The limits that Linux's control groups set on this process, in version 1, 2 or a mix of both."""

import re
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path, PurePosixPath
from typing import NamedTuple

_PROCESS, _USUAL_TOP = Path("/proc/self"), Path("/sys/fs/cgroup")


class _MemoryFiles(NamedTuple):
    limits: tuple[str, ...]
    usage: str
    reclaimable: tuple[str, ...]  # the rows of memory.stat that the kernel frees when it must


# Shared memory and tmpfs count in "file" and "cache", but cannot be dropped. The two lists of file
# pages leave them out, and locked pages too. Past memory.high, a process is all but stopped.
_MEMORY = (
    _MemoryFiles(
        ("memory.max", "memory.high"),
        "memory.current",
        ("active_file", "inactive_file", "slab_reclaimable"),
    ),
    _MemoryFiles(
        ("memory.limit_in_bytes",),
        "memory.usage_in_bytes",
        ("total_active_file", "total_inactive_file"),
    ),
)


def free_memory() -> int | None:
    """The bytes that the tightest group has left, or could reclaim; None if there is no limit."""
    rooms = []
    for folder in _folders("memory"):
        for files in _MEMORY:
            limits = [limit for name in files.limits for limit in _numbers(folder / name)]
            if not limits:
                continue
            statistics = _statistics(folder / "memory.stat")
            # Version 1 also tells the limit of the groups above, which a container cannot see.
            limits.append(statistics.get("hierarchical_memory_limit", limits[0]))
            reclaimable = sum(statistics.get(name, 0) for name in files.reclaimable)
            used = sum(_numbers(folder / files.usage)) - reclaimable
            rooms.append(min(limits) - max(used, 0))
    return min(rooms, default=None)


def cpu_quota() -> int | None:
    """The cores' worth of time that the groups allow, rounded up; None if there is no limit."""
    shares = []
    for folder in _folders("cpu"):
        names = "cpu.max", "cpu.cfs_quota_us", "cpu.cfs_period_us"
        pair = [number for name in names for number in _numbers(folder / name)]
        if len(pair) == 2 and min(pair) > 0:
            quota, period = pair
            shares.append(-(-quota // period))
    return min(shares, default=None)


def _folders(controller: str) -> Iterator[Path]:
    """The folders of this process's group and of those above it."""
    for line in _lines(_PROCESS / "cgroup"):
        if line.count(":") < 2:
            continue
        _, listed, path = line.split(":", 2)
        if listed and controller not in listed.split(","):
            continue
        group = PurePosixPath(path)
        mounts = list(_mounts(controller if listed else None))
        # Without a table of mounts, the path may be the host's while only the top folder exists.
        guesses = {listed, controller} if listed else {""}
        for root, top in mounts or [("/", _USUAL_TOP / name) for name in guesses]:
            if not group.is_relative_to(root):
                continue
            inner = group.relative_to(root)
            if ".." not in inner.parts:  # as for a group outside the container's own
                yield from (top / part for part in (inner, *inner.parents))


def _mounts(controller: str | None) -> Iterator[tuple[str, Path]]:
    """Each mount's top group and its folder: of a controller in version 1, or else of version 2."""
    for line in _lines(_PROCESS / "mountinfo"):
        mount, _, system = line.partition(" - ")
        kind, options = system.partition(" ")[0], system.rpartition(" ")[2].split(",")
        is_wanted = kind == "cgroup" and controller in options if controller else kind == "cgroup2"
        if is_wanted:
            root, folder = map(_unescaped, mount.split(" ")[3:5])
            yield root, Path(folder)


def _unescaped(field: str) -> str:
    """The table of mounts writes spaces and backslashes in octal."""
    return re.sub(r"\\([0-7]{3})", lambda code: chr(int(code[1], 8)), field)


def _lines(file: Path) -> list[str]:
    with suppress(OSError):
        return file.read_text(errors="surrogateescape").splitlines()
    return []


def _numbers(file: Path) -> list[int]:
    """Empty if the file is missing or says "max"."""
    with suppress(ValueError):
        return [int(word) for line in _lines(file) for word in line.split()]
    return []


def _statistics(file: Path) -> dict[str, int]:
    rows = (line.partition(" ") for line in _lines(file))
    return {name: int(value) for name, _, value in rows if value.isdecimal()}
