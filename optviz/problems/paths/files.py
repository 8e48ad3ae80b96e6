"""Maps as files: Moving AI's .map text, and black-and-white images."""

import io
import re
import warnings
from pathlib import Path

import numpy as np

from optviz.core import limits
from optviz.core.arrays import Bools
from optviz.core.errors import InputError, quoted
from optviz.core.text import decoded
from optviz.problems.paths.grid import Map, check_size

# Swamp can be crossed. Water cannot be entered from land, so it is a wall.
_FREE, _BLOCKED = ".GS", "@OTW"
_IMAGE_FORMATS = ("PNG", "GIF", "BMP", "JPEG", "PPM", "TIFF", "WEBP")


def open_map(path: Path) -> Map:
    try:
        with path.open("rb") as file:
            content = file.read(limits.MAP_BYTES + 1)
    except (OSError, ValueError) as error:
        reason = getattr(error, "strerror", None) or error
        raise InputError(f"Cannot read the map {quoted(str(path))}: {reason}.", "map") from None
    return read_map(content, path.name)


def read_map(content: bytes, file_name: str) -> Map:
    """By what the file holds, whatever it is called."""
    name = re.sub(r"[^\w.-]+", "-", Path(file_name).stem)[:40].strip("-")
    try:
        if len(content) > limits.MAP_BYTES:
            raise InputError(f"A map's file has at most {limits.MAP_BYTES // 10**6} MB.")
        text = decoded(content, errors="replace")
        if not text.strip():
            raise InputError("It is empty.")
        is_text = re.match(r"\s*(type|height|width)\b", text, re.IGNORECASE)
        return Map(_from_text(text) if is_text else _from_image(content), name)
    except InputError as error:
        raise InputError(f"{quoted(file_name)} cannot be used. {error}", "map") from None


def as_text(grid: Map) -> str:
    """In Moving AI's format."""
    rows = (row.tobytes().decode() for row in np.where(grid.walls, b"@", b"."))
    return "\n".join(
        ["type octile", f"height {grid.height}", f"width {grid.width}", "map", *rows, ""]
    )


def _from_text(text: str) -> Bools:
    lines = (line.strip() for line in re.split(r"\r\n?|\n", text.rstrip("\0\x1a")))
    numbered = ((number, line) for number, line in enumerate(lines, 1) if line)
    header: dict[str, str] = {}
    for _, line in numbered:
        key, *value = line.lower().split(maxsplit=1)
        if key == "map":
            break
        header[key] = "".join(value)
    else:
        raise InputError("It has no line that says map, before its rows.")
    if not all(re.fullmatch(r"[0-9]{1,9}", header.get(key, "")) for key in ("width", "height")):
        raise InputError("Its header needs a height and a width, each a whole number.")
    width, height = int(header["width"]), int(header["height"])
    check_size(width, height)

    rows = []
    for number, line in numbered:
        if stray := re.search(f"[^{_FREE}{_BLOCKED}]", line):
            raise InputError(
                f"Line {number:,} has {quoted(stray[0])} in column {stray.start() + 1:,}. A cell "
                f"is one of {' '.join(_FREE)} if free, or {' '.join(_BLOCKED)} if blocked."
            )
        if len(line) != width:
            raise InputError(
                f"It is ragged: line {number:,} has {len(line):,} cells, for a width of {width:,}."
            )
        rows.append(line)
    if len(rows) != height:
        raise InputError(f"It has {len(rows):,} rows, but its height is {height:,}.")
    cells = np.frombuffer("".join(rows).encode(), np.uint8).reshape(height, width)
    return np.isin(cells, list(_BLOCKED.encode()))


def _from_image(content: bytes) -> Bools:
    """What is darker than mid-grey is a wall, and what is transparent is free."""
    from PIL import Image, ImageOps, UnidentifiedImageError

    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")  # of a huge image, which is refused before it is loaded
            image = Image.open(io.BytesIO(content), formats=_IMAGE_FORMATS)
        check_size(*image.size)
        upright = ImageOps.exif_transpose(image)
        if upright.mode.startswith(("I", "F")):  # which a conversion would clip, not scale
            values = np.asarray(upright)
            return values <= values.max() / 2
        white = Image.new("RGBA", upright.size, "white")
        return np.asarray(Image.alpha_composite(white, upright.convert("RGBA")).convert("L")) < 128
    except InputError:
        raise
    except UnidentifiedImageError:
        raise InputError(
            "It is neither an image nor a Moving AI map, which begins with type octile."
        ) from None
    except Image.DecompressionBombError:
        side = f"{limits.MAP_SIDE:,}"
        raise InputError(f"A map has at most {side} × {side} cells, and it has far more.") from None
    except Exception as error:  # Pillow's decoders raise all kinds
        raise InputError(f"The image is damaged ({error}).") from None
