"""Starts Java in this process, or joins the one that another library has started."""

import os
import threading
from typing import Any

import jpype
import jpype.config

from twostage import _install

_starting = threading.Lock()
_loader: Any = None
_forked = False


def _after_fork() -> None:
    global _forked, _starting
    _starting = threading.Lock()
    if jpype.isJVMStarted():
        _forked = True
        jpype.config.onexit = False


if hasattr(os, "register_at_fork"):
    os.register_at_fork(after_in_child=_after_fork)


def require_own_process() -> None:
    """A forked process has none of Java's threads, so it would wait for them for ever."""
    if _forked:
        raise RuntimeError(
            "twostage cannot run in a process that was forked after Java had started. Use spawn, as in "
            'multiprocessing.get_context("spawn").Pool(). A sweep or a score uses all cores without a pool.'
        )


def loader() -> Any:
    """The loader of twostage's classes. It keeps our libraries apart from other versions of them in the same Java."""
    global _loader
    require_own_process()
    with _starting:
        if _loader is None:
            if not jpype.isJVMStarted():
                _start()
            _loader = _load()
    return _loader


def _start() -> None:
    library, version = _install.jdk()
    # In the C locale, Java cannot open files with non-ASCII names.
    given = os.environ.get("LC_ALL")
    in_c = (given or os.environ.get("LC_CTYPE") or os.environ.get("LANG") or "C") in ("C", "POSIX")
    if in_c:
        os.environ["LC_ALL"] = "C.UTF-8"
    try:
        jpype.startJVM(*_install.options(version), jvmpath=str(library), interrupt=False)
    finally:
        if in_c:
            os.environ.pop("LC_ALL")
            os.environ.update({} if given is None else {"LC_ALL": given})
    if threading.current_thread() is not threading.main_thread():
        # At the exit, Java would wait for ever for the thread that started it.
        thread = jpype.JClass("java.lang.Thread")
        thread.detach()
        thread.attachAsDaemon()
    jpype.JClass("java.util.logging.LogManager").getLogManager().reset()


def _load() -> Any:
    system = jpype.JClass("java.lang.System")
    version = str(system.getProperty("java.specification.version"))
    if int(version.split(".")[0]) < 17:
        raise RuntimeError(f"Another library has started Java {version} in this process. {_install.ADVICE}")
    system.setProperty("twostage.install", str(_install.APP))
    # Numbers in messages and figures must not follow the machine's language.
    locale = jpype.JClass("java.util.Locale")
    locale.setDefault(locale.ROOT)
    jars = [jpype.JClass("java.net.URL")(jar.as_uri()) for jar in sorted((_install.APP / "lib").glob("*.jar"))]
    return jpype.JClass("java.net.URLClassLoader")(jars, jpype.JClass("java.lang.ClassLoader").getPlatformClassLoader())
