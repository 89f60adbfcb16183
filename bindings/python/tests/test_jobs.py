"""Control of long calls."""

import _thread
import fcntl
import pickle
import re
import signal
import threading
import zlib

import pytest
import splitfield
from splitfield import BivariatePoly, Field, PreparedModulus, from_flint, time_limit, to_flint

FIELD = Field(1000003)
F = FIELD.random_poly(300) * FIELD.poly("3 (x + 1)^2")
ENDLESS = FIELD.random_poly(100_000)


class Stop(Exception):
    pass


def product(unit, factors):
    return unit * FIELD.product(g**times for g, times in factors)


@pytest.fixture(params=[1, 2])
def threads(request):
    splitfield.configure(threads=request.param)
    yield
    splitfield.configure()


def test_options_change_no_result():
    theirs = sorted((from_flint(g), times) for g, times in to_flint(F).factor()[1])
    for options in ({"seed": 7}, {"seed": None}, {"verify": True}, {"timeout": float("inf")}):
        assert splitfield.factor(F, **options) == (3, theirs)
    for degrees in (range(2), range(2, 40), range(5, 5), range(-3, 999)):
        wanted = [(g, times) for g, times in theirs if g.degree() in degrees]
        assert F.factor(degrees=degrees) == (3, wanted)


@pytest.mark.parametrize(
    "options",
    [
        {"degrees": range(1, 9, 2)},
        {"degrees": range(9), "verify": True},
        {"resume": b"not a checkpoint"},
        {"resume": b"", "checkpoint": "unused"},
        {"progress": print, "checkpoint_interval": -1},
        {"timeout": float("nan")},
    ],
)
def test_bad_options(options):
    with pytest.raises(ValueError):
        F.factor(**options)


def test_verification_exposes_a_checkpoint_that_lies():
    f = FIELD.poly("x^2 - 1")
    with pytest.raises(TimeoutError) as caught:
        f.factor(timeout=0)
    # The last piece's multiplicity, kind and degree, and then its polynomial, as in formats.md.
    body = bytearray(caught.value.partial.checkpoint[:-4])
    kind = len(body) - 3 * 3 - 8 - 16
    body[kind] = body[kind + 8] = 2
    lie = bytes(body) + zlib.crc32(body).to_bytes(4, "little")
    assert f.factor(resume=lie) == (1, [(f, 1)])
    with pytest.raises(RuntimeError, match="reducible"):
        f.factor(resume=lie, verify=True)


def test_progress_comes_on_the_callers_thread(threads):
    seen = []

    def watch(progress):
        seen.append((progress, threading.get_ident()))
        if len(seen) == 2:
            raise Stop

    with pytest.raises(Stop) as caught:
        FIELD.random_poly(20_000).factor(progress=watch)
    assert [thread for _, thread in seen] == 2 * [threading.get_ident()]
    assert seen[1][0].stage.endswith("degree") and seen[1][0].degree_bound <= 10_000
    assert caught.value.partial.cofactor.degree() > 0
    brief = []
    assert F.factor(progress=brief.append) == F.factor() and brief[-1].factors_found > 0


def test_a_stopped_job_leaves_its_partial_result(threads):
    f = FIELD.random_poly(30_000) * FIELD.poly("5 (x + 1)")

    def stop_after_a_factor(progress):
        if progress.factors_found:
            raise Stop

    with pytest.raises(Stop) as caught:
        f.factor(progress=stop_after_a_factor, algorithm="cantor-zassenhaus")
    unit, factors, cofactor, checkpoint = caught.value.partial
    assert factors and product(unit, factors) * cofactor == f
    with pytest.raises(TimeoutError) as caught:
        f.factor(resume=checkpoint, timeout=0)
    assert pickle.loads(pickle.dumps(caught.value)).partial == (unit, factors, cofactor, checkpoint)


def test_a_job_that_is_stopped_while_it_resumes_keeps_its_checkpoint():
    f = ENDLESS * FIELD.poly("x + 1")

    def stop_after_a_factor(progress):
        if progress.factors_found:
            raise Stop

    with pytest.raises(Stop) as caught:
        f.factor(progress=stop_after_a_factor, algorithm="cantor-zassenhaus")
    checkpoint = caught.value.partial.checkpoint
    with pytest.raises(TimeoutError) as caught:
        f.factor(resume=checkpoint, timeout=0)
    assert caught.value.partial == (1, [], f, checkpoint)


def test_ctrl_c_leaves_one_too():
    # A test runner in the background may ignore SIGINT, and Python then sets no handler.
    outer = signal.signal(signal.SIGINT, signal.default_int_handler)
    try:
        with pytest.raises(KeyboardInterrupt) as caught:
            ENDLESS.factor(progress=lambda _: _thread.interrupt_main())
    finally:
        signal.signal(signal.SIGINT, outer)
    unit, factors, cofactor, _ = caught.value.partial
    assert product(unit, factors) * cofactor == ENDLESS


def test_a_checkpoint_file(tmp_path):
    path, link = tmp_path / "job", tmp_path / "link"
    link.symlink_to(path)
    low = F.factor(degrees=range(3), checkpoint=link)
    with pytest.raises(TimeoutError) as caught:
        F.factor(checkpoint=str(path), timeout=0)
    assert set(caught.value.partial.factors) >= set(low[1]) != set()
    assert F.factor(checkpoint=link) == F.factor() == F.factor(resume=path.read_bytes(), timeout=0)
    assert link.is_symlink() and sorted(tmp_path.iterdir()) == [path, link]
    stored = path.read_bytes()
    with pytest.raises(ValueError, match="another input"):
        (F + 1).factor(checkpoint=path)
    assert path.read_bytes() == stored
    with pytest.raises(ValueError, match="regular file"):
        F.factor(checkpoint=tmp_path)
    with pytest.raises(FileNotFoundError):
        ENDLESS.factor(checkpoint=tmp_path / "missing" / "job")


def test_a_checkpoint_has_the_commands_lock(tmp_path):
    path, lock = tmp_path / "job", tmp_path / "job.splitfield-lock"
    with lock.open("a") as held:
        fcntl.flock(held, fcntl.LOCK_EX)
        with pytest.raises(BlockingIOError, match="another run"):
            F.factor(checkpoint=path)
    assert not path.exists()

    def compete(_):
        with lock.open("a") as rival:
            fcntl.flock(rival, fcntl.LOCK_EX | fcntl.LOCK_NB)

    with pytest.raises(BlockingIOError) as caught:
        ENDLESS.factor(checkpoint=path, progress=compete, timeout=20)
    # The exception, which is still alive, must not keep the lock.
    assert caught.value.partial and list(tmp_path.iterdir()) == [path]


def test_a_checkpoint_is_saved_while_the_job_runs(tmp_path, threads):
    path, contents = tmp_path / "job", set()

    def stop_once_it_changes(_):
        contents.add(path.read_bytes())
        if len(contents) == 2:
            raise Stop

    options = {"checkpoint": path, "checkpoint_interval": 0, "algorithm": "cantor-zassenhaus"}
    with pytest.raises(Stop):
        FIELD.random_poly(10_000).factor(progress=stop_once_it_changes, **options)


LARGE = Field(2**4423 - 1)
LONG_CALLS = [
    *("f.gcd(g", "f.xgcd(g", "f.resultant(g", "f.resultant_cofactors(g", "f.discriminant("),
    *("g.inverse_mod(f", "g.pow_mod(99, f", "f.compose(x**3 + 1", "f.compose_mod(g, f"),
    *("f.taylor_shift(1", "f.evaluate_many(points", "f.recurrence_term(points, 10**9"),
    *("u.series_inverse(n", "u.series_log(n", "(u - 1).series_exp(n", "u.series_sqrt(n"),
    *("u.series_pow(9, n", "f.squarefree(", "f.distinct_degree(", "f.equal_degree(2"),
    *("f[:900].frobenius_matrix(", "f[:900].berlekamp_basis(", "f.roots(", "f.is_irreducible("),
    *("f.is_squarefree(", "f.is_primitive(", "f.order(", "splitfield.roots(f"),
    *("f.factor_degrees(", "FIELD.factor_many([x, f]", "FIELD.roots_many([f]"),
    "FIELD.is_irreducible_many([f]",
    *("FIELD.poly_from_roots(points", "FIELD.product([f, g]", "FIELD.find_irreducible(n"),
    *("FIELD.interpolate(points, points", "FIELD.berlekamp_massey(f", "Field(5, 4091"),
    *("LARGE.primitive_root(", "LARGE(3).multiplicative_order(", "LARGE(9).sqrt("),
    *("LARGE(3).nth_roots(5", "PreparedModulus(f", "PreparedModulus(f).frobenius("),
    *("f.any_root(", "f.roots_in(Field(1000003, 2)", "f.splitting_field(", "LARGE(3).log(5"),
    *("LARGE(3).legendre(", "FIELD.count_irreducible(n"),
    *("LARGE(3).nth_root(5", "PreparedModulus(f).minimal_polynomial(g"),
    *(
        "splitfield.Embedding(Field(2, 100), Field(2, 1000)",
        "splitfield.IntegersModulo(77).roots(points",
    ),
    "BivariatePoly(FIELD, [f, g]).resultant(BivariatePoly(FIELD, [g, f])",
]


@pytest.mark.parametrize("call", LONG_CALLS)
def test_every_long_call_takes_a_timeout(call):
    f, x, n = ENDLESS, FIELD.x, 100_000
    names = {"f": f, "g": f >> 1, "u": f * x + 1, "x": x, "n": n, "points": range(n)}
    names |= {"BivariatePoly": BivariatePoly, **globals()}
    with pytest.raises(TimeoutError):
        eval(call + ("" if call.endswith("(") else ", ") + "timeout=0)", names)


def test_a_stopped_call_does_not_spoil_a_prepared_modulus():
    prepared = PreparedModulus(F)
    expected = prepared.frobenius()
    with pytest.raises(TimeoutError):
        prepared.pow(FIELD.x, 2**4_000_000 - 1, timeout=0.05)
    assert prepared.frobenius() == expected == pow(FIELD.x, FIELD.order, F)


def test_a_time_limit_covers_operators_and_ends_with_its_block():
    for call in (lambda: ENDLESS * ENDLESS, lambda: FIELD.poly("(x + 1)^99999"), ENDLESS.factor):
        with time_limit(0), time_limit(1000), pytest.raises(TimeoutError):
            call()
    with time_limit(0.05), pytest.raises(TimeoutError):
        ENDLESS.factor(timeout=1000)
    results = []
    with time_limit(0):
        other = threading.Thread(target=lambda: results.append(F.factor()))
        other.start()
        other.join()
    assert results == [F.factor()]
    with pytest.raises(ValueError), time_limit(-1):
        pass


def test_each_algorithm_that_the_error_lists():
    f = Field(101).random_poly(40)
    with pytest.raises(ValueError) as caught:
        f.factor(algorithm="")
    names = re.findall("'([a-z-]+)'", str(caught.value))
    theirs = sorted((from_flint(g), times) for g, times in to_flint(f).factor()[1])
    assert len(names) >= 7 and all(f.factor(algorithm=name) == (1, theirs) for name in names)
