"""Lessons as files, the game, the spread, the class's address and the window, without a browser."""

import socket
import sys
import types
import urllib.request

import numpy as np
import pytest
from scipy.spatial.distance import cdist

import optviz
from optviz.lessons import shipped
from optviz.web.links.lesson_link import read_lesson_link
from optviz.web.server import classroom, serve
from tests.helpers import unpack

LESSON = """format = 1
title = "Mine <b>"

[[stop]]
link = "http://teacher.example:8050/compare?algorithms=de,pso"
ask = "Who?"
choices = ["DE", "PSO"]

[[stop]]
to = 400
answer = 2
say = "Größer"
"""


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
def test_a_teachers_lesson_travels_in_the_link(client, encoding):
    key = client.put("/api/lesson", data=LESSON.replace("\n", "\r\n").encode(encoding)).json[
        "lesson"
    ]
    link = read_lesson_link(f"lesson={key}&stop=9")
    assert (link.errors, link.place, link.lesson.stops[1].say) == ({}, 1, "Größer")
    assert client.get(f"/api/lesson?lesson={key}").text == LESSON
    assert "cut short" in read_lesson_link(f"lesson={key[:-9]}").errors["lesson"]


@pytest.mark.parametrize(
    ("old", "new", "cause"),
    [
        ("format = 1", "format = 2", "Upgrade optviz"),
        ("format = 1", "", "The lesson needs a format"),
        ('"Who?"', "“Who?”", "line 6.*straight"),
        ("ask =", "asks =", "Stop 1 .* unknown key, asks"),
        ("to = 400", "to = -1", "Stop 2 .* bad to"),
        ("answer = 2", "answer = 3", "stop 2 answers with no choice"),
        ('say = "Größer"', "", "Stop 2 .* something to say"),
        ("link =", "open =", "first stop needs a link"),
        ("de,pso", "de,psoo", "Stop 1 .* Did you mean 'pso'"),
        ("de,pso", "de,pso&bugdet=9", "Stop 1 .* Did you mean 'budget'"),
        ("de,pso", "de,pso&at=500", "Stop 2 .* behind"),
        ("de,pso", "de,pso&you=", "Stop 1 .* game"),
        ("to = 400", 'to = "End"', 'or "end"'),
        ("[[stop]]", "[[stops]]", "unknown key, stops"),
        ("/compare", "/papers", "Stop 1 .* no link to Explore, Paths or Compare"),
        ("to = 400", 'open = "javascript:alert(1)"', "Stop 2 .* no link"),
        ("Größer", "x" * 20_000, "at most 20 kB"),
    ],
    ids=lambda value: value[:20],
)
def test_a_faulty_lesson_is_refused_with_its_stop(client, old, new, cause):
    answer = client.put("/api/lesson", data=LESSON.replace(old, new).encode())
    with pytest.raises(ValueError, match=cause):
        raise ValueError(answer.json["error"])


def test_every_shipped_lesson_opens_at_every_stop():
    assert len(shipped()) == 8
    assert not any(read_lesson_link(f"lesson={name}&stop=2").errors for name in shipped())
    assert "Did you mean 'gravity'" in read_lesson_link("lesson=gravty").errors["lesson"]


def test_the_spread_is_the_mean_distance_from_the_centre(client):
    sent = unpack(client.get("/api/steps?algorithm=de&function=rastrigin&dim=3"))[0]["steps"]
    steps = optviz.steps(optviz.benchmark("rastrigin", 3), method="de", seed=1)
    for step, served in zip(steps, sent[:20], strict=False):
        distances = cdist(step.population, [step.population.mean(axis=0)])
        assert served["sample"][3] == pytest.approx(distances.mean() / (10.24 * 3**0.5), rel=1e-3)


def test_the_game_scores_a_student_against_the_same_number_of_evaluations(client):
    link = "/api/game?function=booth&algorithm=ga&you=0,0,1,2,5,5&tries=2"
    assert client.get(link).json["rivals"] is None
    score = client.get(f"{link}&revealed=true").json
    assert score["values"] == [74, 5]
    booth, (rival, *_) = optviz.benchmark("booth"), score["rivals"]
    runs = [optviz.minimize(booth, method="ga", budget=2, seed=seed).fun for seed in range(1, 16)]
    assert (rival["title"], rival["best"], rival["beaten"]) == (
        "GA",
        np.median(runs),
        sum(f > 5 for f in runs),
    )
    for bad in (
        "you=1",
        "you=99,0",
        "you=a,b",
        "tries=0",
        "function=wood",
        "function=path&points=1",
    ):
        assert client.get(f"/api/game?{bad}").status_code == 400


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
