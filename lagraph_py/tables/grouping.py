"""Equal texts, found in a hash table a block of rows at a time.

Arrow's own table takes one row at a time, and so waits for memory at each if there are many texts.
"""

import numpy as np
import pyarrow as pa

LONGEST = 64  # bytes

_BLOCK = 1 << 16
_SLOTS_PER_TEXT = 4
_MIXER = np.uint64(0x9E3779B97F4A7C15)  # 2⁶⁴ over the golden ratio
_FIRST_BYTES = np.array([(1 << 8 * count) - 1 for count in range(9)], np.uint64)


def group_texts(chunks: list[pa.Array]) -> tuple[np.ndarray, np.ndarray] | None:
    """The first row of each distinct text, ascending, and each row's position among those.

    The chunks have no nulls. None if a text is longer than `LONGEST`.
    """
    blocks = [chunk[at : at + _BLOCK] for chunk in chunks for at in range(0, len(chunk), _BLOCK)]
    longest = max((int(np.diff(_offsets(block)).max()) for block in blocks), default=0)
    if longest > LONGEST:
        return None
    words = -(-longest // 8)
    table, codes, done = _Table(words), np.empty(sum(map(len, blocks)), np.int32), 0
    for block in blocks:
        codes[done : done + len(block)] = table.number(_keys(block, words), done)
        done += len(block)
    order = np.argsort(table.firsts[: table.count], kind="stable")
    positions = np.empty(table.count, np.int32)
    positions[order] = np.arange(table.count)
    for at in range(0, done, _BLOCK):
        codes[at : at + _BLOCK] = positions.take(codes[at : at + _BLOCK])
    return table.firsts[order], codes


class _Table:
    """Open addressing: a key that meets another in its slot tries the next."""

    def __init__(self, words: int) -> None:
        self.count = 0
        self.keys = np.zeros((1 + words, 0), np.uint64)  # a column for each text
        self.firsts = np.zeros(0, np.int64)
        self.slots = np.zeros(0, np.int32)  # a text's number, or -1

    def number(self, keys: np.ndarray, start: int) -> np.ndarray:
        """The number of each key, which is added if it is new. The block is at row `start`."""
        if self.count + keys.shape[1] > len(self.firsts):
            self._grow(1 << (self.count + keys.shape[1]).bit_length())
        numbers, rows = np.empty(keys.shape[1], np.int32), np.arange(keys.shape[1], dtype=np.int32)
        at = self._homes(keys[0])
        while len(rows):
            found = self.slots.take(at)
            if len(free := np.flatnonzero(found < 0)):
                new = free[self._claim(at[free], rows[free])]
                added = slice(self.count, self.count + len(new))
                self.keys[:, added], self.firsts[added] = keys[:, new], rows[new] + np.int64(start)
                self.slots[at[new]] = np.arange(added.start, added.stop)
                self.count += len(new)
                found[free] = self.slots[at[free]]
            numbers[rows if len(rows) < len(numbers) else slice(None)] = found
            held = found.astype(np.intp)
            differs = self.keys[0].take(held) != keys[0]
            for stored, given in zip(self.keys[1:], keys[1:], strict=True):
                differs |= stored.take(held) != given
            left = np.flatnonzero(differs)
            keys, rows, at = keys.take(left, axis=1), rows[left], (at[left] + 1) % len(self.slots)
        return numbers

    def _homes(self, hashes: np.ndarray) -> np.ndarray:
        return (hashes >> np.uint64(65 - len(self.slots).bit_length())).view(np.int64)

    def _claim(self, at: np.ndarray, numbers: np.ndarray) -> np.ndarray:
        """Give each free slot to the least of the numbers that want it. Returns which won."""
        self.slots[at] = numbers
        np.minimum.at(self.slots, at, numbers)
        return np.asarray(self.slots[at] == numbers)

    def _grow(self, room: int) -> None:
        keys, firsts = np.empty((len(self.keys), room), np.uint64), np.empty(room, np.int64)
        keys[:, : self.count] = self.keys[:, : self.count]
        firsts[: self.count] = self.firsts[: self.count]
        self.keys, self.firsts = keys, firsts
        self.slots = np.full(_SLOTS_PER_TEXT * room, -1, np.int32)
        numbers, at = np.arange(self.count, dtype=np.int32), self._homes(keys[0, : self.count])
        while len(numbers):
            free = self.slots[at] < 0
            self._claim(at[free], numbers[free])
            left = self.slots[at] != numbers
            numbers, at = numbers[left], (at[left] + 1) % len(self.slots)


def _offsets(texts: pa.Array) -> np.ndarray:
    kind = np.int64 if pa.types.is_large_string(texts.type) else np.int32
    return np.frombuffer(texts.buffers()[1], kind, texts.offset + len(texts) + 1)[texts.offset :]


def _keys(texts: pa.Array, words: int) -> np.ndarray:
    """A column for each text: its hash, then its bytes as words of eight, padded with zeros.

    Every step of the hash can be undone, so equal columns also mean equal lengths.
    """
    offsets = _offsets(texts)
    own = np.frombuffer(texts.buffers()[2] or b"", np.uint8)[offsets[0] : offsets[-1]]
    padded = np.concatenate([own, np.zeros(LONGEST + 8, np.uint8)])
    word_at = np.ndarray(len(padded) - 7, "<u8", padded, strides=(1,))
    starts = np.subtract(offsets[:-1], offsets[0], dtype=np.int64)
    lengths = np.subtract(offsets[1:], offsets[:-1], dtype=np.int64)
    shortest, longest = lengths.min(), lengths.max()
    keys = np.empty((1 + words, len(texts)), np.uint64)
    hashes = np.multiply(lengths.view(np.uint64), _MIXER, out=keys[0])
    for at, word in zip(range(0, LONGEST, 8), keys[1:], strict=False):
        is_alike = shortest >= min(at + 8, longest)  # so that one mask serves every text
        filled = shortest - at if is_alike else lengths - at
        np.bitwise_and(word_at[at:][starts], _FIRST_BYTES.take(filled, mode="clip"), out=word)
        hashes += word
        hashes ^= hashes >> np.uint64(32)
        hashes *= _MIXER
    hashes ^= hashes >> np.uint64(32)
    hashes *= _MIXER
    return keys
