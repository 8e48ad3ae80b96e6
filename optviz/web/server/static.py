"""Sending the files that never change, so that a page opens soon and a class costs little."""

import gzip
import mimetypes
from functools import lru_cache
from pathlib import Path

from flask import Blueprint, Flask, Response, request, send_from_directory
from flask_compress import Compress

from optviz.web.asset_files import vendor_folder

_vendor = Blueprint("vendor", __name__)


def serve_static_files(server: Flask) -> None:
    # Windows takes these from its registry, where they are often missing or wrong.
    for suffix in (".js", ".mjs"):
        mimetypes.add_type("text/javascript", suffix)
    server.register_blueprint(_vendor)
    # Compressing a file changes its ETag, so without this it would be sent again at every visit.
    server.config["COMPRESS_STREAMING_ENDPOINT_CONDITIONAL"] = [
        "vendor.file",
        "_dash_assets.static",
    ]
    Compress(server)


@_vendor.get("/vendor/<any(bootstrap, plotly):library>/<path:name>")
def file(library: str, name: str) -> Response:
    """Other packages' files, so that no page needs the internet."""
    response = send_from_directory(vendor_folder(library), name)
    if response.status_code == 200 and name.endswith(".js") and request.accept_encodings["gzip"]:
        response.close()
        response.set_data(_compressed(vendor_folder(library) / name, response.headers["ETag"]))
        response.content_encoding = "gzip"
        response.set_etag(response.get_etag()[0] or "", weak=True)
    return response


@lru_cache(maxsize=4)
def _compressed(path: Path, _changes_with_the_file: str) -> bytes:
    return gzip.compress(path.read_bytes(), compresslevel=5)
