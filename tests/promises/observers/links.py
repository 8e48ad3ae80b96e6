"""A link of every page, with every key that the server reads, and a request for every route."""

import io
import re
import zipfile
from functools import cache
from urllib.parse import quote

from PIL import Image

from tests.helpers import finished
from tests.promises.observers.commands import study_rows
from tests.promises.releases import FILES, names, observer

LESSONS = "simplex three-pulls explosion damavandi gravity hybrids one-run centre"
TINY = "runs=2&budget=60"
STUDY, SWEEP = f"algorithms=pso,de&{TINY}", f"x=c1&x.count=2&{TINY}"


@cache
def client():
    from app import server

    return server.test_client()


def _codes():
    lesson = client().put("/api/lesson", data=(FILES / "lesson.toml").read_bytes()).json["lesson"]
    grid = client().put("/api/map/file?name=walls", data=(FILES / "walls.map").read_bytes()).json
    return lesson, grid["map"]


def _links():
    lesson, grid = _codes()
    return [
        "/",
        "/?algorithm=moa&function=damavandi&seed=1&budget=2000&p.radius=0.1",
        "/?algorithm=de&preset=paper&p.scale=0,6&function=f9&dim=4&across=3&up=1&shift=0.2"
        "&box=-4,5&seed=7&budget=450&x0=1,2,3,4&bounded=false&step=9&speed=5&by=iteration"
        "&follow=false&trails=false&look=surface&turn=10&tilt=60&view=-1,2,0,3",
        "/?formula=-x^2%2Bsin(3y)&box=-2,2,0,1&maximize=true&budget=100&look=hidden",
        "/paths?budget=200",
        f"/paths?map={grid}&start=0,0&goal=11,7&points=2&algorithm=ga&seed=3&budget=100&step=4",
        "/compare?budget=300&runs=2",
        "/compare?algorithms=pso,pso,nelder-mead&a1.preset=paper&a2.p.inertia=0.3&a2.label=Calm"
        "&a3.x0=1,2,3&function=ackley&dim=3&shift=0.1&box=-9,9&bounded=false&seed=4&budget=90"
        "&runs=2&at=40&speed=3&stride=20&follow=false&trails=false&look=hidden&view=-1,2,0,3",
        f"/compare?tab=evidence&{STUDY}&also=booth,beale&target=0.5&floor=0.01&shifted=0.2",
        f"/compare?algorithms=de,ga&map={grid}&points=1&{TINY}",
        "/sensitivity?algorithm=de&preset=paper&p.population=8&function=ackley&dim=3&shift=0.1"
        "&box=-9,9&bounded=false&seed=4&also=sphere&x=scale&x.from=0.1&x.to=0.9&x.count=3"
        f"&x.log=true&metric=success&target=0.5&floor=0.01&{TINY}",
        "/sensitivity?tab=two&x=inertia&x.count=2&y=c1%2Bc2&y.from=1&y.to=2&y.count=2&y.log=true"
        f"&{TINY}",
        "/sensitivity?tab=each&algorithm=moa&skip=queue_length,random_radius&samples=2"
        f"&also=beale&{TINY}",
        "/sensitivity?tab=sobol&algorithm=moa&skip=random_radius&samples=16&runs=1&budget=20",
        "/sensitivity?tab=starts&algorithm=nelder-mead&function=branin&samples=4&budget=20",
        "/papers",
        "/papers?paper=ao-chi",
        "/papers?table=fan-zahara-12&row=4&rerun=shifted&runs=2&seed=9&shift=0.1",
        "/lessons",
        *(f"/lessons?lesson={name}&stop=2" for name in LESSONS.split()),
        *(f"/lessons?lesson={lesson}&stop={stop}" for stop in (1, 2, 3, 4)),
    ]


def _read(page, query):
    """As the page asks when it opens: its messages, and what its script is handed."""
    address = {"id": f"{page}-address", "property": "data"}
    callbacks = client().get("/_dash-dependencies").json
    (callback,) = [each for each in callbacks if each["inputs"] == [address]]
    outputs = [each.split(".", 1) for each in callback["output"].strip(".").split("...")]
    opened = {"query": query, "last_good": "", "edited": "", "visit": 1, "resets": 0, "sent": 1}
    request = {
        "output": callback["output"],
        "outputs": [{"id": name, "property": part} for name, part in outputs],
        "inputs": [address | {"value": opened}],
        "state": callback["state"],
    }
    answer = client().post("/_dash-update-component", json=request).json["response"]
    return list(answer["messages"]["data"]), answer[f"{page}-content"]["data"]


def _run(description):
    query = description["query"]
    header, *rows = client().get(f"/api/take/csv?{query}").text.lstrip("\ufeff").splitlines()
    some = [dict(zip(header.split(","), row.split(","), strict=True)) for row in rows[:60:29]]
    return {
        **{key: description[key] for key in ("budget", "box", "axes", "bounded", "sign")},
        "steps": client().get(f"/api/outline?{query}").json["steps"],
        "evaluations": len(rows),
        "some": [{key: _number(text) for key, text in row.items()} for row in some],
    }


def _number(text):
    try:
        return float(text)
    except ValueError:
        return text


def _finished(route, query):
    return finished(client(), query, action="start", route=route)


def _study(route, query):
    words = _finished(route, query)["command"].split()
    with zipfile.ZipFile(io.BytesIO(client().get(f"/api/{route}/folder?{query}").data)) as folder:
        tables = [name for name in folder.namelist() if name.endswith("runs.csv")]
        runs = {
            n: study_rows(folder.read(n).decode("utf-8-sig")) for n in tables if "check" not in n
        }
    criteria = [flag for flag in ("--target", "--floor", "--metric") if flag in words]
    return {
        "criteria": {flag: words[words.index(flag) + 1] for flag in criteria},
        "runs": {name: [len(rows), rows[:: len(rows) // 6 + 1]] for name, rows in runs.items()},
    }


def _lesson(lesson):
    """The words of ours may change, and those of a teacher's may not."""
    if lesson is None or not lesson["key"].startswith("l1."):
        return lesson and lesson["place"]
    scene = lesson["stop"]["scene"]
    shown = {key: scene[key] for key in ("kind", "page", "playback")}
    return lesson | {"stop": lesson["stop"] | {"scene": shown}}


@observer(_links)
def link(address):
    path, _, query = address.partition("?")
    page = path[1:] or "explore"
    messages, content = _read(page, query)
    seen = {"status": client().get(address).status_code, "messages": messages}
    chosen = ("playback", "tab", "showing", "row")
    seen |= {key: content[key] for key in chosen if key in content}
    if "description" in content:
        seen["run"] = _run(content["description"])
    if page == "compare":
        seen["lanes"] = [_run(lane["description"]) for lane in content["lanes"]]
    if route := {"compare": "study", "sensitivity": "sweep"}.get(page):
        seen["study"] = _study(route, content["query"])
    if page == "papers":
        seen["rerun"] = content["rerun"] and _finished("row", content["query"])["command"]
    if page == "lessons":
        seen["lesson"] = _lesson(content["lesson"])
    return seen


@observer(_codes)
def code(text):
    """The file that it stands for."""
    route = "lesson?lesson" if text.startswith("l1.") else "map/file?map"
    return client().get(f"/api/{route}={quote(text)}").text


def _png():
    file = io.BytesIO()
    Image.new("RGB", (8, 8)).save(file, "png")
    return io.BytesIO(file.getvalue()), "frame.png"


def _stored_study():
    return {n: (FILES / "format-1" / n).open("rb") for n in ("plan.json", "runs.jsonl")}


def _look():
    return {"json": {"action": "look", "viewer": "ann"}}


REQUESTS = {
    **{
        f"GET /api/{route}": dict
        for route in (
            *(f"{name}?budget=40" for name in ("steps", "outline", "seen")),
            *(f"{name}?budget=40&stride=20" for name in ("steps", "outline")),
            *(f"take/{kind}?budget=40" for kind in ("csv", "python", "html")),
            *(f"take/{kind}?{STUDY}" for kind in ("csv", "python", "html")),
            *("landscape?view=0,1,0,1", "game?you=1,2&tries=5", "lesson?lesson=simplex"),
            *("map", "map/shortest", "map/file", "class", "qr?text=optviz"),
            *(
                f"{page}/{kind}?{query}"
                for page, query in (("study", STUDY), ("sweep", SWEEP))
                for kind in ("csv", "markdown", "latex", "ioh", "folder")
            ),
        )
    },
    "GET /vendor/plotly/plotly.min.js": dict,
    "GET /vendor/bootstrap/bootstrap.min.css": dict,
    f"POST /api/study?{STUDY}": _look,
    f"POST /api/sweep?{SWEEP}": _look,
    "POST /api/row?table=moa-3&row=F1": _look,
    "PUT /api/lesson": lambda: {"data": (FILES / "lesson.toml").read_bytes()},
    "PUT /api/map/file": lambda: {"data": (FILES / "walls.map").read_bytes()},
    "PUT /api/map/stroke": lambda: {"json": {"points": [[9, 9]], "radius": 2, "wall": True}},
    "PUT /api/take/gif?first": lambda: {"data": {"frame": _png(), "ms": "50"}},
    "PUT /api/saved": lambda: {"data": _stored_study()},
}


def _requests():
    routes = client().application.url_map
    asked = {
        routes.bind("").match(address.partition("?")[0], method)[0]
        for method, address in map(str.split, REQUESTS)
    }
    ours = {rule.endpoint for rule in routes.iter_rules() if rule.rule.startswith(("/api", "/ven"))}
    assert asked == ours, "Every route needs a request."
    return REQUESTS


@observer(_requests)
def route(request):
    """With the keys of its JSON, or the files of its archive."""
    method, address = request.split()
    if download := re.fullmatch(r"/api/(study|sweep)/\w+\?(.*)", address):
        _finished(*download.groups())
    response = client().open(address, method=method, **REQUESTS[request]())
    # Any other path answers too, with the app's page.
    is_app = b"react-entry-point" in response.data
    keys = names(response.get_json(silent=True) or ())
    seen = {"status": response.status_code, "empty": not response.data, "is the app": is_app}
    if response.data.startswith(b"PK"):
        keys = names(zipfile.ZipFile(io.BytesIO(response.data)).namelist())
    return seen | {"keys": keys}
