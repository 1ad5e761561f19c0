"""`dhviz --host`, on loopback: who gets in, how many, and what a visitor cannot do."""

import asyncio
import re

import pytest

from benchmarks.classroom import hold_lesson
from benchmarks.classroom_students import SocketStudent
from dhviz.cli import main
from servers import PATIENCE, fetch, wait_until
from visitors import Visitor, in_own_loop, room_server


@pytest.fixture(scope="module")
def room(tmp_path_factory):
    folder = tmp_path_factory.mktemp("teacher")
    (folder / "marks.txt").write_text("private marks")
    with room_server(cwd=folder) as server:
        server.folder = folder
        yield server


def test_the_link_has_a_token_and_nothing_opens_without_it(room):
    assert re.fullmatch(re.escape(room.url) + r"\?token=\w{4}-\w{4}-\w{4}", room.link)
    kernels = room.kernels()
    for path in ["", "lessons/", "voila/static/voila.js", f"api/kernels/{'0' * 36}"]:
        for query, words in [("", "needs a token"), ("?token=guess", "does not open")]:
            refusal = fetch(room.url + path + query)
            assert (refusal.status, words in refusal.text) == (403, True), path
    assert room.kernels() == kernels


def test_a_cookie_carries_the_token_and_a_kernels_id_is_not_enough(room):
    async def visit():
        student, stranger = await Visitor(room.link).arrive(), Visitor(room.url)
        path = f"/api/kernels/{student.kernel_id}"
        codes = [(await each.fetch(path)).code for each in (student, stranger)]
        stranger.kernel_id = student.kernel_id
        with pytest.raises(Exception, match="403"):
            await stranger.connect()
        await student.leave()
        return codes

    assert in_own_loop(visit()) == [200, 403]


@pytest.mark.parametrize("is_binary", [True, False])
def test_a_visitor_cannot_run_code(room, is_binary):
    trace = room.folder / "ran"
    code = f"open({str(trace)!r}, 'w').close()"
    widget = {"_model_name": "HTMLModel", "_model_module": "@jupyter-widgets/controls"}

    async def visit():
        visitor = await Visitor(room.link, is_binary).arrive()
        await visitor.settle()
        visitor.heard.clear()
        for channel in ("shell", "control"):
            visitor.send("execute_request", {"code": code, "silent": False}, channel)
            visitor.send("inspect_request", {"code": "open", "cursor_pos": 4}, channel)
            visitor.send("complete_request", {"code": "'./", "cursor_pos": 3}, channel)
            visitor.send("debug_request", {"command": "debugInfo", "seq": 1}, channel)
            visitor.send("shutdown_request", {"restart": False}, channel)
        opening = {"comm_id": "new", "target_name": "jupyter.widget", "data": {"state": widget}}
        visitor.send("comm_open", opening, metadata={"version": "2.1.0"})
        await visitor.settle()
        heard = {kind for kind, _ in visitor.heard}
        await visitor.act(["type", code], ["set.sequence", "{{7*7}}"], ["goto", 2])
        await visitor.leave()
        return heard, visitor.step

    heard, step = in_own_loop(visit())
    assert heard <= {"status", "kernel_info_reply"}
    assert step == 2
    assert not trace.exists()


def test_a_visitor_cannot_read_files_or_start_other_kernels(room):
    marks = str(room.folder / "marks.txt")
    up = "%2e%2e/" * 12 + marks.lstrip("/")

    async def visit():
        visitor = await Visitor(f"{room.link}&data={marks}&preset={marks}").arrive()
        for path in [
            *("marks.txt", "files/marks.txt", "voila/files/marks.txt", "api/contents/marks.txt"),
            *(f"voila/static/{up}", f"voila/templates/dhviz/static/{up}", f"lessons/{up}"),
            *("voila/render/dashboard.ipynb", "voila/tree", "api/kernels", "api/kernelspecs"),
        ]:
            assert (await visitor.fetch(f"/{path}")).code == 403, path
        start = f"_xsrf={visitor.cookies['_xsrf'].value}"
        assert (await visitor.fetch("/api/kernels", method="POST", body=start)).code == 403
        for action in ("type", "set.preset", "set.data", "set.experts"):
            await visitor.act([action, marks])
        await visitor.act(["upload_start", [[marks, 0]]], ["upload_end", None])
        await visitor.leave()
        return visitor.html + str(visitor.heard)

    everything = in_own_loop(visit())
    assert "marks.txt" in everything
    assert "private" not in everything


def test_a_full_room_refuses_politely_until_someone_leaves():
    async def visit(server):
        first = await Visitor(server.link).arrive()
        refusal = await Visitor(f"{server.link}&order=3").fetch()
        assert (refusal.code, len(server.kernels())) == (503, 1)
        assert "Sorry, this room is full" in refusal.body.decode()
        assert 'name="order" value="3"' in refusal.body.decode()  # trying again keeps the link
        await first.leave()
        await (await Visitor(server.link).arrive()).leave()

    with room_server("--max-kernels", "1", "--no-token") as server:
        assert server.link == server.url
        server.link += "?"
        in_own_loop(visit(server))
        wait_until(lambda: not server.kernels(), "the kernels to end")


def test_a_rush_does_not_pass_the_cap():
    async def rush(link):
        return await asyncio.gather(*(Visitor(link).fetch() for _ in range(5)))

    with room_server("--max-kernels", "2", "--token", "maths") as server:
        codes = sorted(each.code for each in in_own_loop(rush(f"{server.url}?token=maths")))
    assert codes == [200, 200, 503, 503, 503]


def test_a_small_class_sees_only_its_own_data_and_leaves_no_kernel():
    students = [SocketStudent(number, "abcab" * 10) for number in range(3)]
    lesson = in_own_loop(hold_lesson(students, seconds=3, leaving_within=PATIENCE))
    assert lesson.errors == []
    assert [student.seen for student in students] == [{0}, {1}, {2}]
    assert (lesson.kernels_at_work, lesson.kernels_left) == (3, 0)


@pytest.mark.parametrize(
    ("flags", "cause"),
    [
        (["--token", "a b"], "--token"),
        (["--max-kernels", "0"], "at least 1"),
        (["--host", ""], "not an address of this machine"),
    ],
)
def test_a_bad_room_option_names_its_cause(capsys, monkeypatch, flags, cause):
    monkeypatch.setattr("signal.signal", lambda *_: None)
    assert main(["--no-browser", "--port", "0", *flags]) == 2
    assert cause in capsys.readouterr().err
