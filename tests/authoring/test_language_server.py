"""The server runs in a process of its own, and is spoken to as an editor would."""

import json
import subprocess
import sys
import threading

import pytest

from small_kbs import write_kb


class Editor:
    def __init__(self, process, folder):
        self.process, self.folder = process, folder
        self.uri = (folder / "規則.kkr").as_uri()
        self.count = 0

    def send(self, method, params, **more):
        body = json.dumps({"jsonrpc": "2.0", "method": method, "params": params, **more}).encode()
        self.process.stdin.write(b"Content-Length: %d\r\n\r\n%s" % (len(body), body))
        self.process.stdin.flush()

    def receive(self, wanted):
        while True:
            headers = dict(line.strip().split(b": ") for line in iter(self.process.stdout.readline, b"\r\n"))
            message = json.loads(self.process.stdout.read(int(headers[b"Content-Length"])))
            if wanted(message):
                return message

    def request(self, method, params):
        self.count += 1
        self.send(method, params, id=self.count)
        return self.receive(lambda message: message.get("id") == self.count)["result"]

    def diagnostics(self):
        return self.receive(lambda message: message.get("params", {}).get("uri") == self.uri)["params"][
            "diagnostics"
        ]

    def type(self, text):
        self.count += 1
        document = {"uri": self.uri, "version": self.count}
        self.send("textDocument/didChange", {"textDocument": document, "contentChanges": [{"text": text}]})
        return self.diagnostics()

    def ask(self, feature, line, character):
        position = {"line": line, "character": character}
        return self.request(
            f"textDocument/{feature}", {"textDocument": {"uri": self.uri}, "position": position}
        )


@pytest.fixture(scope="module")
def editor(tmp_path_factory):
    folder = write_kb(tmp_path_factory.mktemp("lsp") / "kb", "class <人物>\nclass <親族> in <人物>: 母 父\n")
    command = [sys.executable, "-m", "kakari", "lsp"]
    with subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE) as process:
        # A server that never answers must fail the tests and not hang them.
        watchdog = threading.Timer(120, process.kill)
        watchdog.start()
        try:
            editor = Editor(process, folder)
            editor.request("initialize", {"processId": None, "rootUri": folder.as_uri(), "capabilities": {}})
            editor.send("initialized", {})
            document = {"uri": editor.uri, "languageId": "kakari", "version": 0, "text": ""}
            editor.send("textDocument/didOpen", {"textDocument": document})
            assert editor.diagnostics() == []
            yield editor
            editor.request("shutdown", None)
            editor.send("exit", None)
        finally:
            watchdog.cancel()
    assert process.returncode == 0


def span(item):
    return [(item["range"][side]["line"], item["range"][side]["character"]) for side in ("start", "end")]


def test_diagnostics_come_and_go_at_utf16_positions(editor):
    (found,) = editor.type("# 注\u2028釈\r\nrule (𠮷田, <人間>, *: b)")
    assert (found["code"], span(found)) == ("E301", [(1, 12), (1, 14)])
    assert "Did you mean <人物>?" in found["message"]
    assert [each["severity"] for each in editor.type("rule (母, *, *: b)\nrule (母, 父, 姉: c)")] == [2]
    assert editor.type("rule (𠮷田, <人物>, *: b)") == []


def test_completion_of_classes_attributes_and_values(editor):
    editor.type("rule (𠮷田, ＜親\nforbid attach: from.c\nprefer attach 1: distance = ")
    edits = {item["label"]: item["textEdit"] for item in editor.ask("completion", 0, 13)}
    assert (list(edits), span(edits["<親族>"])) == (["<人物>", "<親族>"], [(0, 11), (0, 13)])
    attributes = {item["label"]: item["textEdit"] for item in editor.ask("completion", 1, 21)}
    assert (span(attributes["from.comma"]), "rank" in attributes) == ([(1, 15), (1, 21)], False)
    assert "4-5" in [item["label"] for item in editor.ask("completion", 2, 28)]


def test_hover_and_definition(editor):
    editor.type("rule (𠮷𠮷𠮷, <親族>, 母: b)")
    assert editor.ask("hover", 0, 17)["contents"]["value"] == "<人物> > <親族>\nMembers: 母 父"
    assert editor.ask("hover", 0, 13) is None
    assert editor.ask("hover", 0, 20)["contents"]["value"] == "母 is in 人物 > 親族"
    (place,) = editor.ask("definition", 0, 14)
    assert (place["uri"], span(place)[0]) == ((editor.folder / "main.kkr").as_uri(), (1, 0))


def test_formatting(editor):
    params = {"textDocument": {"uri": editor.uri}, "options": {"tabSize": 2, "insertSpaces": True}}
    editor.type("word　𠮷田")
    (edit,) = editor.request("textDocument/formatting", params)
    assert (edit["newText"], span(edit)) == ("word 𠮷田\n", [(0, 0), (0, 8)])
    editor.type("word　𠮷田\nrule (")
    assert editor.request("textDocument/formatting", params) == []
