"""The kernel that Jupyter starts: Deno's own, behind this relay. Usage: relay.py DENO CONNECTION_FILE

Deno's kernel calls a cell finished while its outputs still wait in a queue, so they are lost or land under the next
cell. Here they leave Deno by a connection of their own (see cells.ts). It keeps order, and a cell is finished
once the mark of its end has come through it.

    Jupyter <-- shell, control --> relay <-- shell, control --> Deno
            <------- iopub -------       <------ outputs ------
            <---------------- heartbeat, stdin --------------->

It is in Python because Jupyter's library for the protocol is, and it runs on the Python of the Jupyter that starts it.
"""

import base64
import itertools
import json
import os
import queue
import secrets
import signal
import socket
import subprocess
import sys
import threading
import time
from datetime import datetime
from pathlib import Path

import zmq
from jupyter_client.connect import write_connection_file
from jupyter_client.session import Session

DENO, CONNECTION_FILE = sys.argv[1:]
CELLS = Path(__file__).with_name("cells.ts").as_uri()
# Seconds after which the user is told why a stop has had no effect.
PATIENCE = 3
UNSTOPPED = "This cell has not stopped. Your own code stops at its next call to DecoSurf. Or restart the kernel.\n"
if os.name == "nt":
    UNSTOPPED = "On Windows a cell cannot be stopped. Wait for it, or restart the kernel.\n"


def text_output(name, text):
    return {"type": "stream", "content": {"name": name, "text": text}}


def joined(outputs):
    """The outputs with each run of text as one, since Jupyter drops messages that come at over 1,000 a second."""
    runs = itertools.groupby(outputs, lambda each: each["type"] == "stream" and each["content"].get("name"))
    for name, run in runs:
        if name:
            yield text_output(name, "".join(str(each["content"].get("text", "")) for each in run))
        else:
            yield from run


def syntax_error(code):
    """What is wrong with a cell that Deno would not start. Its kernel does not say, but its formatter does."""
    command = [DENO, "fmt", "--no-config", "--ext", "ts", "-"]
    env = {**os.environ, "NO_COLOR": "1", "RUST_BACKTRACE": "0", "RUST_LIB_BACKTRACE": "0"}
    result = subprocess.run(command, input=code, capture_output=True, encoding="utf-8", env=env)
    if result.returncode == 0:
        reason = "Deno could not start this cell. Check its syntax, and that the packages that it imports exist."
        return {"ename": "Error", "evalue": reason, "traceback": [f"Error: {reason}"]}
    lines = [line for line in result.stderr.strip().splitlines() if "_stdin.ts" not in line]
    reason = lines[0].split("error: ")[-1].split("SyntaxError: ")[-1]
    return {"ename": "SyntaxError", "evalue": reason, "traceback": [f"SyntaxError: {reason}", *lines[1:]]}


class Channel:
    """A channel of requests: Jupyter's end of it, and Deno's."""

    def __init__(self, name, outer, inner):
        self.session = Session(key=outer["key"].encode(), signature_scheme=outer["signature_scheme"])
        self.jupyter = zmq.Context.instance().socket(zmq.ROUTER)
        self.jupyter.bind(f"tcp://{outer['ip']}:{outer[f'{name}_port']}")
        self.deno = zmq.Context.instance().socket(zmq.DEALER)
        self.deno.connect(f"tcp://{inner['ip']}:{inner[f'{name}_port']}")

    def requests(self):
        while True:
            try:
                yield self.session.recv(self.jupyter, mode=0)
            except ValueError as error:
                print(f"A request was refused: {error}", file=sys.stderr)

    def ask(self, request, seconds=None, meanwhile=lambda: None):
        """The content of Deno's reply, or None if there was none in so many seconds."""
        self.session.send(self.deno, request, buffers=request.get("buffers"))
        start = time.monotonic()
        while seconds is None or time.monotonic() - start < seconds:
            if self.deno.poll(50):
                _, reply = self.session.recv(self.deno)
                if reply["parent_header"].get("msg_id") == request["header"]["msg_id"]:
                    return reply["content"]
            meanwhile()

    def answer(self, sender, request, content):
        kind = request["msg_type"].replace("_request", "_reply")
        self.session.send(self.jupyter, kind, content, parent=request, ident=sender)


class Relay:
    def __init__(self):
        outer = json.loads(Path(CONNECTION_FILE).read_text())
        shared = {name: outer[name] for name in ("ip", "hb_port", "stdin_port", "signature_scheme")}
        self.inner_file, inner = write_connection_file(key=outer["key"].encode(), **shared)
        self.shell = Channel("shell", outer, inner)
        self.control = Channel("control", outer, inner)
        self.session = self.shell.session.clone()
        self.iopub = zmq.Context.instance().socket(zmq.PUB)
        self.iopub.sndhwm = 0  # A slow reader loses nothing.
        self.iopub.bind(f"tcp://{outer['ip']}:{outer['iopub_port']}")
        self.publishing = threading.Lock()
        self.inlet = socket.create_server(("127.0.0.1", 0))
        self.password = secrets.token_hex()
        self.outputs = queue.SimpleQueue()
        self.count = 0
        # The latest cell's request, and the error that it showed.
        self.cell = None
        self.error = None
        # A press of the stop button comes by another channel than cells do, so one for an idle kernel may arrive after
        # the next cell. It counts only if it is dated after the kernel got busy.
        self.pressed_at = 0
        self.busy_since = 0
        self.warned = False
        self.ended = threading.Event()
        command = [DENO, "jupyter", "--quiet", "--kernel", "--conn", self.inner_file]
        self.deno = subprocess.Popen(command, stdin=subprocess.DEVNULL)

    def publish(self, parent, kind, content, metadata=None, buffers=None):
        with self.publishing:
            self.session.send(self.iopub, kind, content, parent=parent, metadata=metadata, buffers=buffers)

    def read_outputs(self):
        """Deno sends the password, and then an output a line, as JSON."""
        while (lines := self.inlet.accept()[0].makefile("rb")).readline().strip() != self.password.encode():
            lines.close()
        self.inlet.close()
        for line in lines:
            self.outputs.put(json.loads(line))

    def publish_outputs(self):
        while True:
            waiting = [self.outputs.get()]
            time.sleep(0.01)
            waiting += [self.outputs.get() for _ in range(self.outputs.qsize())]
            for output in joined(waiting):
                if output["type"] == "end":
                    self.ended.set()
                    continue
                if output["type"] == "error":
                    self.error = output["content"]
                buffers = [base64.b64decode(buffer) for buffer in output.get("buffers", [])]
                self.publish(self.cell, output["type"], output["content"], output.get("metadata"), buffers)

    @property
    def stopped(self):
        return self.pressed_at > self.busy_since

    def press_stop(self, date=None):
        self.pressed_at = min(date.timestamp(), time.time()) if isinstance(date, datetime) else time.time()

    def pass_stop_on(self):
        """Runs over and over during a cell, and never between cells. A cell that is still importing misses a signal."""
        if not self.stopped:
            return
        if os.name != "nt":
            self.deno.send_signal(signal.SIGINT)
        if not self.warned and time.time() - self.pressed_at > PATIENCE:
            self.warned = True
            self.outputs.put(text_output("stderr", UNSTOPPED))

    def call(self, expression, meanwhile=lambda: None):
        """Calls a function of cells.ts, and says whether that went well."""
        code = f"await (await import({json.dumps(CELLS)})).{expression}"
        request = self.shell.session.msg("execute_request", {"code": code, "silent": True})
        reply = self.shell.ask(request, meanwhile=meanwhile)
        if reply["status"] != "ok":
            print(f"The kernel's relay failed: {reply.get('evalue')}", file=sys.stderr)
        return reply["status"] == "ok"

    def execute(self, request):
        """Runs a cell, and returns its reply once all its outputs have been published."""
        content = request["content"]
        if not content.get("silent"):
            self.count += content.get("store_history", True)
            self.publish(request, "execute_input", {"code": content["code"], "execution_count": self.count})
        self.cell = request
        self.error = None
        self.ended.clear()
        self.call("beginCell()")
        reply = self.shell.ask(request, meanwhile=self.pass_stop_on)
        if self.call("endCell()", self.pass_stop_on):
            self.ended.wait()
        if reply["status"] == "error":
            unexplained = reply["evalue"] == "Execution failed" and not reply["traceback"]
            thrown = {name: reply[name] for name in ("ename", "evalue", "traceback")}
            self.error = syntax_error(content["code"]) if unexplained else thrown
            self.publish(request, "error", self.error)
        return {**reply, "status": "error", **self.error} if self.error else reply

    def serve_shell(self):
        if not self.call(f"redirectOutputs({self.inlet.getsockname()[1]}, '{self.password}')"):
            return
        os.remove(self.inner_file)
        aborting = False
        goes_on = False
        for sender, request in self.shell.requests():
            if not goes_on:
                self.busy_since = time.time()
            self.warned = False
            self.publish(request, "status", {"execution_state": "busy"})
            answers_stop = False
            if request["msg_type"] != "execute_request":
                reply = self.shell.ask(request, 10 if request["msg_type"].endswith("_request") else 0)
            elif aborting:
                reply = {"status": "aborted"}
            else:
                reply = self.execute(request)
                answers_stop = self.stopped
                aborting = answers_stop and self.error
            # A stop also drops the cells that were waiting their turn, but none that is sent after this reply.
            waiting = self.shell.jupyter.poll(0)
            aborting = aborting and waiting
            goes_on = waiting and not aborting and not answers_stop
            if reply is not None:
                self.shell.answer(sender, request, reply)
            self.publish(request, "status", {"execution_state": "idle"})

    def serve_control(self):
        for sender, request in self.control.requests():
            if request["msg_type"] == "interrupt_request":
                self.press_stop(request["header"].get("date"))
                reply = {"status": "ok"}
            else:
                reply = self.control.ask(request, 2)
            if reply is not None:
                self.control.answer(sender, request, reply)

    def run(self):
        signal.signal(signal.SIGINT, lambda *_: self.press_stop())
        works = (self.read_outputs, self.publish_outputs, self.serve_shell, self.serve_control)
        threads = [threading.Thread(target=work, daemon=True) for work in works]
        for thread in threads:
            thread.start()
        # If any part has ended, or Jupyter has, all of it ends. Jupyter then starts a new kernel, and says so.
        jupyter = os.getppid()
        while self.deno.poll() is None and os.getppid() == jupyter and all(thread.is_alive() for thread in threads):
            time.sleep(0.1)
        self.deno.kill()
        Path(self.inner_file).unlink(missing_ok=True)
        os._exit(0)


Relay().run()
