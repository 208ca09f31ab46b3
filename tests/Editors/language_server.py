"""As much of a Language Server Protocol client as the checks need."""

import json
import queue
import subprocess
import threading
from pathlib import Path
from typing import Any

SECONDS_TO_ANSWER = 300

CAPABILITIES = {
    "workspace": {"configuration": True},
    "textDocument": {
        "diagnostic": {},
        "codeAction": {"codeActionLiteralSupport": {"codeActionKind": {"valueSet": ["quickfix", "refactor"]}}},
    },
}


class LanguageServer:
    """A running server, with one file open."""

    def __init__(self, command: list[str], file: Path, settings: dict[str, Any]) -> None:
        self._process = subprocess.Popen(command, cwd=file.parent, stdin=subprocess.PIPE, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL)
        self._settings = settings
        self._answers: queue.Queue[dict[str, Any]] = queue.Queue()
        self._sending = threading.Lock()
        self._count = 0
        self._document = {"uri": file.as_uri()}
        self.text = file.read_text()
        threading.Thread(target=self._listen, daemon=True).start()

        self._request("initialize", {"processId": None, "rootUri": file.parent.as_uri(), "capabilities": CAPABILITIES})
        self._send({"method": "initialized", "params": {}})
        self._send({"method": "textDocument/didOpen", "params": {"textDocument": {**self._document, "languageId": "csharp", "version": 0, "text": self.text}}})

    def __enter__(self) -> "LanguageServer":
        return self

    def __exit__(self, *_: object) -> None:
        self._process.kill()
        self._process.wait()

    def edit(self, text: str) -> None:
        self.text = text
        self._count += 1
        self._send({"method": "textDocument/didChange", "params": {"textDocument": {**self._document, "version": self._count}, "contentChanges": [{"text": text}]}})

    def diagnostics(self) -> list[dict[str, Any]]:
        return self._request("textDocument/diagnostic", {"textDocument": self._document})["items"]

    def completions(self, after: str) -> list[str]:
        answer = self._request("textDocument/completion", {"textDocument": self._document, "position": self.position(after)}) or []
        return [item["label"] for item in (answer["items"] if isinstance(answer, dict) else answer)]

    def hover(self, after: str) -> str:
        return json.dumps(self._request("textDocument/hover", {"textDocument": self._document, "position": self.position(after)}))

    def actions(self, place: dict[str, Any], diagnostics: list[dict[str, Any]]) -> dict[str, dict[str, Any]]:
        answer = self._request("textDocument/codeAction", {"textDocument": self._document, "range": place, "context": {"diagnostics": diagnostics}})
        return {action["title"]: action for action in answer or []}

    def apply(self, action: dict[str, Any]) -> None:
        edit = action.get("edit") or self._request("codeAction/resolve", action)["edit"]
        changes = [change for file in edit["documentChanges"] for change in file["edits"]] if "documentChanges" in edit else edit["changes"][self._document["uri"]]
        text = self.text
        for change in sorted(changes, key=lambda change: self._offset(change["range"]["start"]), reverse=True):
            text = text[: self._offset(change["range"]["start"])] + change["newText"] + text[self._offset(change["range"]["end"]) :]
        self.edit(text)

    def position(self, after: str) -> dict[str, int]:
        lines = self.text[: self.text.index(after) + len(after)].split("\n")
        return {"line": len(lines) - 1, "character": len(lines[-1])}

    def _offset(self, position: dict[str, int]) -> int:
        return sum(len(line) + 1 for line in self.text.split("\n")[: position["line"]]) + position["character"]

    def _request(self, method: str, parameters: dict[str, Any]) -> Any:
        self._count += 1
        self._send({"id": self._count, "method": method, "params": parameters})
        answer = self._answers.get(timeout=SECONDS_TO_ANSWER)
        if "error" in answer:
            raise RuntimeError(f"{method}: {answer['error']}")
        return answer.get("result")

    def _send(self, message: dict[str, Any]) -> None:
        body = json.dumps({"jsonrpc": "2.0", **message}).encode()
        with self._sending:
            self._process.stdin.write(b"Content-Length: %d\r\n\r\n%s" % (len(body), body))
            self._process.stdin.flush()

    def _listen(self) -> None:
        while True:
            headers = dict(line.decode().strip().split(": ", 1) for line in iter(lambda: self._process.stdout.readline().strip(), b""))
            if not headers:
                self._answers.put({"error": "the server has ended"})
                return

            message = json.loads(self._process.stdout.read(int(headers["Content-Length"])))
            if "method" not in message:
                self._answers.put(message)
            elif "id" in message:
                asks_for_settings = message["method"] == "workspace/configuration"
                self._send({"id": message["id"], "result": [self._settings for _ in message["params"]["items"]] if asks_for_settings else None})
