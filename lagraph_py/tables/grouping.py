"""Equal texts, found by sorting their hashes. A hash table would miss the cache at every row."""

import numpy as np
import pyarrow as pa

LONGEST = 64  # bytes of a text that are hashed

_BLOCK = 1 << 15
_MIXER = np.uint64(0x9E3779B97F4A7C15)  # 2⁶⁴ over the golden ratio
_FIRST_BYTES = np.array([(1 << 8 * count) - 1 for count in range(9)], np.uint64)


def group_by_hash(chunks: list[pa.Array]) -> tuple[np.ndarray, np.ndarray]:
    """The first row of each group of texts with one hash, ascending, and each row's group.

    The chunks have no nulls. Different texts may share a hash, so the caller compares them.
    """
    blocks = (chunk[at : at + _BLOCK] for chunk in chunks for at in range(0, len(chunk), _BLOCK))
    keys = np.concatenate(list(map(_hashes, blocks)))
    width = len(keys).bit_length()
    keys <<= np.uint64(width)
    keys |= np.arange(len(keys), dtype=np.uint32)
    keys.sort()
    rows = (keys & np.uint64((1 << width) - 1)).view(np.int64)
    keys >>= np.uint64(width)
    starts = np.flatnonzero(np.append(True, keys[1:] != keys[:-1]))
    del keys
    firsts = rows[starts]
    is_first = np.zeros(len(rows), bool)
    is_first[firsts] = True
    groups = np.cumsum(is_first, dtype=np.int32)
    groups[rows] = np.repeat(groups[firsts] - np.int32(1), np.diff(starts, append=len(rows)))
    return np.flatnonzero(is_first), groups


def _hashes(texts: pa.Array) -> np.ndarray:
    _, bounds, content = texts.buffers()
    kind = np.int64 if pa.types.is_large_string(texts.type) else np.int32
    offsets = np.frombuffer(bounds, kind, texts.offset + len(texts) + 1)[texts.offset :]
    own = np.frombuffer(content or b"", np.uint8)[offsets[0] : offsets[-1]]
    padded = np.concatenate([own, np.zeros(LONGEST + 8, np.uint8)])
    word_at = np.ndarray(len(padded) - 7, "<u8", padded, strides=(1,))
    starts = (offsets[:-1] - offsets[0]).astype(np.int64)
    lengths = np.diff(offsets).astype(np.int64)
    hashes = lengths.astype(np.uint64) * _MIXER
    for at in range(0, min(int(lengths.max()), LONGEST), 8):
        # A word past a text's end adds 0, so the hash does not depend on the block's longest text.
        word = word_at[starts + at] & _FIRST_BYTES.take(lengths - at, mode="clip")
        hashes += _mixed(_mixed(word) * np.uint64(at + 1))
    return hashes


def _mixed(words: np.ndarray) -> np.ndarray:
    words *= _MIXER
    words ^= words >> np.uint64(32)
    return words
