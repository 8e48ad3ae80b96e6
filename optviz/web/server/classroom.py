"""The address at which a class can reach this server, and QR codes for it."""

import contextlib
import io
import ipaddress
import socket

import psutil
import segno
from flask import Blueprint, Response, current_app, jsonify, request

from optviz.core.errors import InputError

EVERY_INTERFACE = ("0.0.0.0", "::", "")
SETTING = "OPTVIZ_CLASS_ADDRESS"
_LONGEST_IN_A_CODE = 600  # beyond this its squares are too small to scan from a seat
_VIRTUAL = ("docker", "br-", "veth", "virbr", "vmnet", "vboxnet", "vethernet", "utun", "tun")

classroom_routes = Blueprint("classroom", __name__)


@classroom_routes.get("/api/class")
def address() -> Response:
    return jsonify(address=current_app.config.get(SETTING))


@classroom_routes.get("/api/qr")
def qr_code() -> Response:
    text, file = request.args.get("text", ""), io.BytesIO()
    if not 0 < len(text.encode()) <= _LONGEST_IN_A_CODE:
        raise InputError(f"A QR code holds at most {_LONGEST_IN_A_CODE} characters here.", "text")
    segno.make_qr(text, error="l").save(file, kind="svg", light="white", omitsize=True)
    return Response(file.getvalue(), mimetype="image/svg+xml")


def web_address(host: str, port: int) -> str:
    name = "localhost" if host in EVERY_INTERFACE else f"[{host}]" if ":" in host else host
    return f"http://{name}:{port}/"


def class_addresses(host: str, port: int) -> list[str]:
    """The likeliest first; none if only this machine can connect."""
    if host not in EVERY_INTERFACE:
        return [] if _is_loopback(host) else [web_address(host, port)]
    states = psutil.net_if_stats()
    found = [
        (name.lower().startswith(_VIRTUAL), entry.address.startswith("169.254."), entry.address)
        for name, entries in psutil.net_if_addrs().items()
        for entry in entries
        if entry.family == socket.AF_INET and name in states and states[name].isup
    ]
    return [web_address(ip, port) for *_, ip in sorted(found) if not _is_loopback(ip)]


def print_invitation(addresses: list[str]) -> None:
    first, *others = addresses
    print(f"The class can open {first}" + f" (or {', '.join(others)})" * bool(others))
    with contextlib.suppress(UnicodeEncodeError):  # a legacy code page has no blocks
        segno.make_qr(first).terminal(compact=True)
    print("The page's QR button shows a code for any view.", flush=True)


def _is_loopback(host: str) -> bool:
    try:
        return ipaddress.ip_address(host).is_loopback
    except ValueError:
        return host.lower() == "localhost"
