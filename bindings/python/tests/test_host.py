"""The package as a guest: forks, threads, Ctrl-C and memory."""

import _thread
import itertools
import signal
import subprocess
import sys
import textwrap
import threading

import pytest
import splitfield
from splitfield import Field

HANG_SECONDS = 120
FIELD = Field(1000003)
PRELUDE = f"""
import os, resource, signal, threading, splitfield
field = splitfield.Field(1000003)
product = "*".join(f"(x^3000 + {{i}})" for i in range(1, 65))
threads = lambda: len(os.listdir("/proc/self/task"))

def in_a_child(check):
    if not os.fork():
        signal.alarm({HANG_SECONDS // 2})
        os._exit(0 if check() else 1)
    assert os.wait()[1] == 0
"""

linux = pytest.mark.skipif(sys.platform != "linux", reason="reads /proc")


def in_a_new_interpreter(script):
    command = [sys.executable, "-c", PRELUDE + textwrap.dedent(script)]
    done = subprocess.run(command, capture_output=True, text=True, timeout=HANG_SECONDS)
    assert done.returncode == 0, done.stderr
    return done.stdout


@pytest.fixture(autouse=True)
def default_settings():
    yield
    splitfield.configure()


def test_a_child_parses_and_factors():
    in_a_new_interpreter("""
        f = field.random_poly(1500)
        for count in (None, 1, 2):
            splitfield.configure(threads=count)
            expected = field.poly(product), f.factor()
            in_a_child(lambda: (field.poly(product), f.factor()) == expected)
    """)


@linux
def test_a_child_keeps_its_threads_once_its_parent_has_ended():
    printed = in_a_new_interpreter("""
        import time
        splitfield.configure(threads=2)
        f, parent, (ready, announce) = field.random_poly(2000), os.getpid(), os.pipe()
        if os.fork():
            os.read(ready, 1)
            os._exit(0)
        f.factor()
        before = threads()
        os.write(announce, b".")
        while os.getppid() == parent:
            time.sleep(0.01)
        f.factor()
        print(before, threads())
    """)
    assert printed == "3 3\n"


@linux
def test_threads_leave_a_resource_limit_to_the_work():
    in_a_new_interpreter("""
        f = field.random_poly(3000)
        used = int(open("/proc/self/statm").read().split()[0]) * resource.getpagesize()
        resource.setrlimit(resource.RLIMIT_AS, (used + 2_000_000_000, resource.RLIM_INFINITY))
        splitfield.configure(threads=64)
        assert f.factor(verify=True) and 2 < threads() <= 4
    """)


def test_a_fork_may_come_during_a_call():
    in_a_new_interpreter("""
        f = field.random_poly(1000)
        expected = f.factor()
        def compute():
            for seed in range(10**6):
                field.random_poly(1000 + seed, seed).factor()
        threading.Thread(target=compute, daemon=True).start()
        for _ in range(20):
            in_a_child(lambda: f.factor() == expected)
    """)


@linux
def test_one_thread_is_the_callers_and_brief_calls_need_no_other():
    in_a_new_interpreter("""
        assert field.random_poly(20).gcd(field.x) == 1 and splitfield.factor("x^9 + 1", 7)
        splitfield.configure(threads=1)
        long, f = field.poly(product), field.random_poly(2000)
        g = field.random_poly(60000)
        long.gcd(g), long * g, divmod(long, g), g**3, pow(g, -5, g + 1), long(5)
        f.factor(), f.roots(), f.is_irreducible(), field.find_irreducible(200)
        field.interpolate(range(50000), range(50000)), splitfield.Field(1000003**200)
        assert threads() == 1
        splitfield.configure(threads=3)
        assert field.poly(product) == long and threads() == 4
    """)


def test_a_timeout_does_not_wait_for_another_threads_job():
    in_a_new_interpreter("""
        splitfield.configure(threads=2)
        endless = field.random_poly(300000)
        for delay in (0.1, 0.2, 0.3):
            other = threading.Timer(delay, endless.factor)
            other.daemon = True
            other.start()
            try:
                field.random_poly(50000).factor(timeout=0.4)
            except TimeoutError:
                continue
            raise AssertionError
        os._exit(0)
    """)


@linux
@pytest.mark.parametrize("limit, usage", [("RLIMIT_AS", 0), ("RLIMIT_DATA", 5)])
def test_a_resource_limit_caps_the_budget(limit, usage):
    in_a_new_interpreter(f"""
        f = field.random_poly(8_000_000)
        used = int(open("/proc/self/statm").read().split()[{usage}]) * resource.getpagesize()
        resource.setrlimit(resource.{limit}, (used + 200_000_000, resource.RLIM_INFINITY))
        large = lambda: field.random_poly(60_000_000)
        for call in (lambda: f * f, lambda: f**4, f.factor, large):
            try:
                call()
            except MemoryError as error:
                assert "the budget is" in str(error), error
            else:
                raise AssertionError
        assert len(field.poly("x^2 - 1").roots()) == 2
    """)


@pytest.mark.parametrize(
    "call",
    [
        *("f + f", "1 - f", "-f", "f * f", "f // g", "f % g", "divmod(f, g)", "g**200"),
        *("pow(g, -1, f)", "f.monic()", "f.derivative()", "FIELD.poly(f)"),
        *("FIELD.random_poly(10**6)", "FIELD.poly('(x + 1)^1000000')"),
        *("FIELD.poly(itertools.count())", "FIELD.interpolate(range(10**5), range(10**5))"),
    ],
)
def test_every_call_is_budgeted(call):
    names = {"f": FIELD.random_poly(200_000), "g": FIELD.random_poly(1000)}
    splitfield.configure(memory=2**20)
    with pytest.raises(MemoryError):
        eval(call, {"FIELD": FIELD, "itertools": itertools, **names})


LARGE = Field(2**521 - 1)
WIDE = Field(13, 4095, modulus=Field(13).construct_irreducible(4095))
ENDLESS = {
    "factoring": lambda: FIELD.random_poly(200_000).factor(),
    "parsing": lambda: LARGE.poly("(x + 1)^3000000"),
    "a power": lambda: (LARGE.x + 1) ** 3_000_000,
    "an inverse": lambda: pow(LARGE.random_poly(300_000), -1, LARGE.random_poly(300_001, 1)),
    "interpolation": lambda: LARGE.interpolate(range(200_000), range(200_000)),
    "an element's power": lambda: WIDE.random_element(1) ** (WIDE.order // 3),
    "a field": lambda: Field(5**4091),
}


@pytest.mark.parametrize("threads", [1, 2])
@pytest.mark.parametrize("name", ENDLESS)
def test_ctrl_c(name, threads):
    """A call that ran to its end would have let the handler run only once.

    The handler also computes, and its timer's thread can only run if the GIL is released.
    """
    sums, timers = [], []

    def interrupt_after(seconds):
        timers.append(threading.Timer(seconds, _thread.interrupt_main))
        timers[-1].start()

    def handler(*_):
        sums.append(FIELD.random_poly(5000) * 1 + 1)
        if len(sums) == 3:
            raise KeyboardInterrupt
        interrupt_after(0.05)

    splitfield.configure(threads=threads, memory=2**34)
    outer = signal.signal(signal.SIGINT, handler)
    try:
        interrupt_after(0.2)
        with pytest.raises(KeyboardInterrupt):
            ENDLESS[name]()
    finally:
        timers[-1].cancel()
        signal.signal(signal.SIGINT, outer)
    assert sums == 3 * [FIELD.random_poly(5000) + 1]
