"""Talks to the installed kernel as Jupyter does, and checks its answers against the protocol."""

import time
from datetime import datetime, timezone

from jupyter_client.manager import start_new_kernel

WAIT = 120
manager, client = start_new_kernel(
    kernel_name="twostage", startup_timeout=WAIT, extra_arguments=["--debug", "--IPKernelApp.name=x", "-f", "x.py"])
sessions, ids = set(), set()


def checked(message):
    header = message["header"]
    # The client turns a date into a datetime only if it is in the protocol's form.
    assert abs(datetime.now(timezone.utc) - header["date"]).total_seconds() < WAIT, header
    assert header["date"] >= message["parent_header"].get("date", header["date"]), message
    assert header["version"] == "5.3" and header["username"] and header["msg_id"] not in ids, header
    assert message["metadata"] == {}
    ids.add(header["msg_id"])
    sessions.add(header["session"])
    return message


def published(request):
    messages = []
    while not messages or messages[-1]["content"].get("execution_state") != "idle":
        message = checked(client.get_iopub_msg(timeout=WAIT))
        if message["parent_header"].get("msg_id") == request:
            messages.append(message)
    assert messages[0]["content"] == {"execution_state": "busy"}
    return [(m["msg_type"], m["content"]) for m in messages[1:-1]]


def reply(request):
    while True:
        message = checked(client.get_shell_msg(timeout=WAIT))
        if message["parent_header"]["msg_id"] == request:
            return message["content"]


def run(code, **options):
    request = client.execute(code, **options)
    return published(request), reply(request)


def value(code):
    return run(code)[0][-1][1]["data"]["text/plain"]


try:
    info = reply(client.kernel_info())
    assert (info["status"], info["protocol_version"], info["language_info"]["name"]) == ("ok", "5.3", "java")

    outputs, done = run('int kept = 42; println("τ"); display(settings()); learningCurve(rateModel())')
    outputs = [o for o in outputs if "display_id" not in o[1].get("transient", {})]
    assert [kind for kind, _ in outputs] == ["execute_input", "stream", "display_data", "execute_result"], outputs
    assert outputs[1][1] == {"name": "stdout", "text": "τ\n"}
    assert "<table>" in outputs[2][1]["data"]["text/html"]
    assert outputs[3][1]["data"]["image/png"].startswith("iVBOR")
    assert (done["status"], done["execution_count"]) == ("ok", 1)

    outputs, done = run("println(1)", silent=True, user_expressions={"a": "kept + 1"})
    assert outputs == [] and done["execution_count"] == 1
    assert done["user_expressions"]["a"]["data"]["text/plain"] == "43"

    code = 'var bird = "🐦"; tutor.ga'
    found = reply(client.complete(code))
    assert (found["matches"], found["cursor_start"], found["cursor_end"]) == (["gain"], len(code) - 2, len(code))
    assert "memory" in reply(client.inspect("tutor.tau"))["data"]["text/plain"]
    assert reply(client.is_complete("for (;;) {"))["status"] == "incomplete"
    assert reply(client.history(hist_access_type="tail", n=1))["history"] == []
    assert reply(client.comm_info())["comms"] == {}

    failing, queued = client.execute("1;\n1 / (kept - 42)"), client.execute("kept = 0;")
    failed = reply(failing)
    assert failed["status"] == "error" and "line 2" in failed["traceback"][-1]
    assert reply(queued)["status"] == "aborted"

    # Output and progress arrive while the cell still runs, or this would wait for ever.
    for endless, sign in [
        ("run(sweep(spikingModel().with(renditions, 1_000_000)).seeds(9))", "update_display_data"),
        ('println("go"); while (true) {}', "stream"),
    ]:
        request = client.execute(endless)
        while True:
            message = checked(client.get_iopub_msg(timeout=WAIT))
            if message["parent_header"].get("msg_id") == request and message["msg_type"] == sign:
                break
        start = time.monotonic()
        manager.interrupt_kernel()
        assert reply(request)["ename"] == "Interrupted"
        print(f"interrupted in {time.monotonic() - start:.2f} s")
        assert value("kept") == "42"
    assert value('Thread.getAllStackTraces().keySet().stream().filter(t -> t.getName().contains("twostage-worker")).count()') == "0"

    assert run("System.exit(1);")[1]["ename"] == "Exit"
    assert len(sessions) == 1 and client.session.session not in sessions
    manager.restart_kernel()
    client.wait_for_ready(timeout=WAIT)
    outputs, done = run("kept")
    assert (done["status"], done["execution_count"]) == ("error", 1)
    assert len(sessions) == 2, "a restarted kernel has a new session"
    process = manager.provisioner.process
finally:
    client.stop_channels()
    manager.shutdown_kernel()
assert process.returncode == 0, "the kernel did not end by itself"
