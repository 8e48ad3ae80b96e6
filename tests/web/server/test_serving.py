"""Static files, the port, the class's address and the window."""

import gzip
import socket
import sys
import types
import urllib.request

import pytest

from optviz.web.server import classroom, serve


@pytest.mark.parametrize("encodings", ["", "gzip, deflate", "gzip, deflate, br, zstd"])
@pytest.mark.parametrize(
    "path",
    ["/vendor/plotly/plotly.min.js", "/vendor/bootstrap/bootstrap.min.css", "/assets/shell.mjs"],
)
def test_a_file_is_sent_to_a_browser_only_once(client, path, encodings):
    headers = {"Accept-Encoding": encodings}
    with client.get(path, headers=headers) as first, client.get(path) as plain:
        assert (len(first.data) < len(plain.data)) == bool(encodings)
        if first.content_encoding == "gzip":
            assert gzip.decompress(first.data) == plain.data
    with client.get(path, headers=headers | {"If-None-Match": first.headers["ETag"]}) as again:
        assert (again.status_code, again.data) == (304, b"")


def test_the_class_gets_the_address_of_a_real_network(monkeypatch, capsys, client):
    def at(address):
        return [types.SimpleNamespace(family=socket.AF_INET, address=address)]

    cards = {
        "lo": at("127.0.0.1"),
        "docker0": at("172.17.0.1"),
        "eth0": at("10.0.0.9"),
        "wlan0": at("192.168.1.7"),
    }
    monkeypatch.setattr(classroom.psutil, "net_if_addrs", lambda: cards)
    monkeypatch.setattr(
        classroom.psutil,
        "net_if_stats",
        lambda: {n: types.SimpleNamespace(isup=n != "eth0") for n in cards},
    )
    addresses = classroom.class_addresses("0.0.0.0", 8050)
    assert addresses == ["http://192.168.1.7:8050/", "http://172.17.0.1:8050/"]
    assert (
        classroom.class_addresses("127.0.0.1", 8050)
        == classroom.class_addresses("localhost", 1)
        == []
    )
    classroom.print_invitation(addresses)
    assert "█" in capsys.readouterr().out
    assert b"<svg" in client.get("/api/qr?text=a").data
    assert client.get(f"/api/qr?text={'a' * 601}").status_code == 400


def test_a_window_shows_the_app_and_closing_it_stops_the_server(monkeypatch, cli, client):
    monkeypatch.setitem(sys.modules, "webview", None)
    assert 'pip install ".[desktop]"' in cli("--window")[2]

    seen = {}
    direct = urllib.request.build_opener(urllib.request.ProxyHandler({}))
    stand_in = types.SimpleNamespace(
        settings={},
        create_window=lambda _, address, **__: seen.update(address=address),
        start=lambda **_: seen.update(page=direct.open(seen["address"]).read()),
    )
    monkeypatch.setattr(serve, "find_webview", lambda: stand_in)
    assert cli("--window --port 0")[0] == 0
    assert b"<title>optviz</title>" in seen["page"]
    with pytest.raises(OSError, match="refused"):
        direct.open(seen["address"])


def test_a_taken_port_is_passed_over_unless_it_was_asked_for(cli, monkeypatch):
    with socket.create_server(("127.0.0.1", 0)) as taken:
        port = taken.getsockname()[1]
        status, _, err = cli(f"--no-browser --port {port}")
        assert status == 2
        assert f"Port {port} is taken" in err

        monkeypatch.setattr(serve, "FIRST_PORT", port)
        with serve.listen("127.0.0.1", None) as listener:
            assert listener.getsockname()[1] > port
