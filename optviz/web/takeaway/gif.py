"""Packs the player's frames into a GIF, a few at a time, so that the server keeps nothing.

The first part has the file's header. The browser joins the parts and adds the closing byte.
"""

import io
from collections.abc import Sequence
from typing import IO

from PIL import Image

from optviz.core.errors import InputError

MOST_FRAMES = 16
MOST_PIXELS = 1600 * 1200
_HEADER_BYTES = 13


def gif_part(files: Sequence[IO[bytes]], milliseconds: Sequence[int], first: bool) -> bytes:
    frames = _read(files) if len(files) == len(milliseconds) <= MOST_FRAMES else []
    if not frames or len({frame.size for frame in frames}) > 1:
        raise InputError("These are not frames that a page of optviz sends.")
    # One palette for all of them, so that what stands still is stored once.
    width, height = frames[0].size
    both = Image.new("RGB", (width, 2 * height))
    both.paste(frames[0])
    both.paste(frames[-1], (0, height))
    palette = both.quantize(255, Image.Quantize.MAXCOVERAGE, kmeans=1)
    head, *rest = (frame.quantize(palette=palette, dither=Image.Dither.NONE) for frame in frames)

    file = io.BytesIO()
    options = {"duration": list(milliseconds) if rest else milliseconds[0], "disposal": 1}
    options |= {"loop": 0} if first else {}
    head.save(file, "GIF", save_all=True, append_images=rest, include_color_table=True, **options)
    content = file.getvalue()[:-1]
    shared_palette = 3 * (2 << (content[10] & 7)) if content[10] & 128 else 0
    return content if first else content[_HEADER_BYTES + shared_palette :]


def _read(files: Sequence[IO[bytes]]) -> list[Image.Image]:
    try:
        images = [Image.open(file, formats=["PNG"]) for file in files]
        small = all(image.width * image.height <= MOST_PIXELS for image in images)
        return [image.convert("RGB") for image in images] if small else []
    except (OSError, SyntaxError, ValueError, Image.DecompressionBombError):
        return []
