"""Lessons: short guided runs, with a prediction first and something to try last."""

from typing import Any

import dash
from dash import html

from optviz.lessons import Lesson, read_lesson, shipped
from optviz.web.forms.linked_page import LinkedPage
from optviz.web.forms.widgets import attributes, icon_button, message
from optviz.web.links.compare_link import CompareLink
from optviz.web.links.lesson_link import LessonLink, local, read_lesson_link, read_shown
from optviz.web.playback.race import race_content
from optviz.web.playback.watched_run import describe

dash.register_page(__name__, path="/lessons", name="Lessons", title="Lessons · optviz", order=5)


def _shelf() -> html.Div:
    cards = [
        html.Li(
            html.Button(
                [html.Strong(lesson.title), html.Span(lesson.about)],
                type="button",
                **attributes(data_action="lesson", data_value=name),
            )
        )
        for name, text in shipped().items()
        for lesson in [read_lesson(text)]
    ]
    about = "Each takes about five minutes. The class predicts, watches, and then tries something."
    own = "A lesson is a small text file. Save one of these from its page, and make it yours."
    return html.Div(
        [
            html.H1("Lessons"),
            html.P(about),
            html.Ol(cards),
            html.Div(
                [icon_button("folder2-open", "Open your own", "open", text=True), own],
                className="own-lesson",
            ),
            _game(),
            message("lesson"),
        ],
        id="shelf",
    )


def _game() -> html.Div:
    play = html.A(
        [html.I(className="bi bi-hand-index"), "Play the game"],
        href=dash.get_relative_path("/") + "?function=branin&you=",
        className="icon-button",
    )
    about = "Search a hidden landscape by hand, and see which algorithms you beat."
    return html.Div([play, about], className="own-lesson")


def _scene(link: str) -> dict[str, Any]:
    """What a stop's link shows: a run, a race or a study."""
    shown, page = read_shown(link), {"page": "?".join(local(link))}
    if isinstance(shown, CompareLink):
        return race_content(shown) | {"kind": shown.tab, "query": shown.study_query} | page
    description = describe(shown.setup, shown.plane, shown.run_query)
    playback = shown.playback.model_dump() | {"view": shown.view}
    return {"kind": "run", "description": description, "playback": playback} | page


def _stop(lesson: Lesson, place: int) -> dict[str, Any]:
    stop, scene = lesson.stops[place], _scene(lesson.link_at(place))
    begins = max(i for i in range(place + 1) if lesson.stops[i].link is not None)
    earlier = [each.to for each in lesson.stops[begins:place] if each.to is not None]
    question = lesson.question_before(place) if stop.answer else None
    return {
        **stop.model_dump(by_alias=True, exclude={"link", "open"}),
        "scene": scene,
        "begins": begins,
        "from": earlier[-1] if earlier else None,
        "question": question and {"ask": question.ask, "choices": question.choices},
        "open": "?".join(local(stop.open)) if stop.open else scene["page"],
    }


def _content(link: LessonLink) -> dict[str, Any]:
    lesson = link.lesson
    shown = lesson and {
        "key": link.key,
        "title": lesson.title,
        "place": link.place,
        "length": len(lesson.stops),
        "stop": _stop(lesson, link.place),
    }
    return {"query": f"{link.key} {link.place}", "defaults": {}, "usual": {}, "lesson": shown}


_PAGE = LinkedPage("lessons", read_lesson_link, {}, lambda _: {}, lambda _: {"lesson"}, _content)
_PAGE.register()


def layout(**_query: Any) -> html.Div:
    return _PAGE.layout([html.Div(id="guide")], _shelf(), html.Div(id="scene"))
