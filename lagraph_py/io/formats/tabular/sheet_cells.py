"""What a sheet shows and its stored values do not: merged cells, and formulas never calculated."""

from ....errors import FormatError, TooLargeError, warn
from ....resources import require_memory
from ...options import Options
from .workbook_limits import FREE_TEXT, MAX_TEXT_RATIO, SheetNotes


def fill_merged(columns: list[list[str]], notes: SheetNotes, place: str) -> None:
    """Repeat a merged cell's value in each of its rows that has anything else.

    A value that spans several columns stays in the first, as a title does.
    """
    if not notes.merged or not columns:
        return
    is_filled = list(map(any, zip(*columns, strict=True)))
    room = len(is_filled) * len(columns)
    stored = sum(sum(map(len, column)) for column in columns)
    added = 0
    for top, bottom, column in notes.merged:
        rows = range(top, min(bottom, len(is_filled)))
        if not (0 <= column - notes.left < len(columns) and top >= 1 and rows):
            continue
        room -= len(rows)
        if room < 0:
            raise FormatError(place, None, "this is not a sound workbook: its merged cells overlap")
        cells = columns[column - notes.left]
        value = cells[top - 1]
        added += len(value) * len(rows)
        for row in rows:
            if is_filled[row] and not cells[row]:
                cells[row] = value
    if added > max(FREE_TEXT, MAX_TEXT_RATIO * stored):
        raise TooLargeError(f"{place}: the text of its merged cells expands to {added >> 20:,} MiB")
    require_memory(8 * added, f"the merged cells in {place}")


def check_formulas(notes: SheetNotes, place: str, options: Options) -> None:
    """Speak up if formulas have no results. Only a spreadsheet program can calculate them."""
    advice = "open the workbook in Excel or LibreOffice and save it, or write values"
    unsaved = [cell for cell in notes.unsaved if cell[0] > options.skip_lines]
    if unsaved:
        cause = f"the formula in cell {_cell_name(*unsaved[0])} has no saved value"
        if options.columns is None and not options.pattern:
            raise FormatError(place, unsaved[0][0], f"{cause}; {advice}")
        # The caller chose among the columns, and may not need this one.
        warn(f"{place}: {cause}, and was read as an empty cell; {advice}")
    elif notes.placeholder:
        cause = f"every formula, as in cell {_cell_name(*notes.placeholder)}, is saved as 0"
        warn(f"{place}: {cause}, and seems never to have been calculated; {advice}")


def _cell_name(row: int, column: int) -> str:
    letters = ""
    while column > 0:
        column, letter = divmod(column - 1, 26)
        letters = chr(ord("A") + letter) + letters
    return f"{letters}{row}"
