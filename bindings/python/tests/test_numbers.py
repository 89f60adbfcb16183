"""Logarithms, radicals, congruences and embeddings, against PARI/GP."""

import pickle

import pytest
from conftest import Pari
from splitfield import Embedding, Field, IntegersModulo, PreparedModulus, to_flint


def test_logarithms(field, pari):
    # A subgroup whose primes are small enough for both sides.
    units = field.order - 1
    rough = units // pari(f"gcd({units}, 100000!)")
    base = field.primitive_root() ** rough
    power = base**1234567891011
    assert power.log(base) == pari("fflog(C, B) % fforder(B)", C=power, B=base)
    assert field(0).log(base) is None and field(1).log(1) == 0
    assert field.order == 2 or base.log(field(1)) is None


def test_a_logarithm_that_is_too_hard():
    with pytest.raises(OverflowError, match="too hard"):
        Field(2, 521)(12345).log(2)


def test_one_root_of_an_element(field, pari):
    for degree in (2, 3, 7, 2**20):
        for c in (field.random_element(1), field.random_element(2) ** degree):
            root = c.nth_root(degree)
            assert (root is not None) == bool(pari(f"ispower(C, {degree})", C=c))
            assert root is None or root**degree == c


def test_one_root_of_a_polynomial(field):
    rootless = field.find_irreducible(4)
    f = rootless * field.poly_from_roots(field.random_element(seed) for seed in range(5))
    assert to_flint(f) % to_flint(field.x - f.any_root()) == 0 and rootless.any_root() is None


def test_the_minimal_polynomial_of_a_residue(field, pari):
    f, a = field.find_irreducible(6) * field.x**2, field.random_poly(5)
    minimal = PreparedModulus(f).minimal_polynomial(a)
    matrix = "Mat(vector(8, i, one * Colrev(A * x^(i - 1) % F, 8)))"
    assert minimal == pari.poly(f"minpoly({matrix})", A=a, F=f)


@pytest.mark.parametrize("n", [2, 64, 360, 3**5, 7 * 11 * 13, 8 * 27 * 25])
def test_congruences(n):
    ring, pari = pickle.loads(pickle.dumps(IntegersModulo(n))), Pari(Field(2))
    assert [list(pair) for pair in ring.factors] == pari(f"[Vec(c) | c <- Vec(factor({n})~)]")
    assert eval(repr(ring)).modulus == n
    for ours, equation in (
        (ring.sqrt(-7), "t^2 + 7"),
        (ring.sqrt(0), "t^2"),
        (ring.nth_roots(64, 6), "t^6 - 64"),
        (ring.roots("x^3 - x"), "t^3 - t"),
        (ring.roots([-4, 0, 0, 2, 1]), "t^4 + 2*t^3 - 4"),
    ):
        theirs = pari(f"[t | t <- [0..{n - 1}], ({equation}) % {n} == 0]")
        assert list(ours) == theirs == [t - n for t in range(n, 2 * n) if t in ours]
        assert (ours.count, bool(ours)) == (len(theirs), theirs != [])
        assert sorted(t for start, step in ours.classes for t in range(start, n, step)) == theirs


def test_congruences_past_listing_and_factoring():
    many = IntegersModulo(3**200).sqrt(0)
    assert (many.count, many.classes) == (3**100, [(0, 3**100)]) and -(3**150) in many
    with pytest.raises(OverflowError):
        list(many)
    p, q = 2**521 - 1, 2**607 - 1
    with pytest.raises(TimeoutError):
        IntegersModulo(p * q, timeout=0.05)
    ring = IntegersModulo(p * q, [p])
    assert 10**300 in ring.sqrt(10**600) and ring.sqrt(10**600).count == 4
    for call in (lambda: IntegersModulo(1), lambda: ring.lift_factors([1, 1], [])):
        with pytest.raises(ValueError):
            call()
    with pytest.warns(UserWarning, match="x2"):
        assert list(IntegersModulo(10).roots("3x2 + 1")) == [3]


@pytest.mark.parametrize("p", [2, 7, 2**61 - 1])
def test_lifting(p):
    field, f = Field(p), [-3, 5, 0, -11, 4, 0, 0, 1]
    factors = [g**times for g, times in field.poly(f).factor()[1]]
    given = ", ".join(f"Polrev({g.coeffs()})" for g in factors)
    theirs = Pari(field)(f"[Vecrev(g) | g <- polhensellift(Polrev({f}), [{given}], p, 9)]")
    assert len(factors) > 1 and IntegersModulo(p**9).lift_factors(f, factors) == theirs


@pytest.mark.parametrize(
    "source", [Field(2), Field(256, 0x11B), Field(27), Field(65537, 2)], ids=str
)
def test_embeddings(source):
    target = Field(source.characteristic, 2 * source.degree)
    embedding, pari, c = Embedding(source, target), Pari(target), source.random_element(3)
    image = embedding.image or target(0)
    assert embedding(c) == pari.element(f"subst(Polrev({c.coeffs()}), x, B)", B=image)
    if source.modulus:
        assert pari(f"subst(Polrev({source.modulus.coeffs()}), x, B) == 0", B=image)
        other = Embedding(source, target, image.frobenius())
        assert other(c) == embedding(c.frobenius()) and other != embedding
        assert eval(repr(other)) == other == pickle.loads(pickle.dumps(other))
    assert embedding.preimage(embedding(c)) == c and embedding.preimage(target.generator) is None
    assert embedding(source.x + c) == target.x + embedding(c)
    assert (embedding.source, embedding.target) == (source, target)
    for bad in ((target, source), (source, target, 1)):
        with pytest.raises(ValueError):
            Embedding(*bad)


@pytest.mark.parametrize("p", [2, 5, 1000003])
def test_splitting_fields(p):
    base = Field(p)
    f = base.find_irreducible(2) ** 2 * base.find_irreducible(3)
    field = f.splitting_field()
    theirs = Pari(field)(f"vecsort([name(r) | r <- polrootsmod(one * Polrev({f.coeffs()}))])")
    assert field.degree == 6 and [int(root) for root, _ in f.roots_in(field)] == theirs
    assert sorted(times for _, times in f.roots_in(field)) == [1, 1, 1, 2, 2]


def test_a_bounded_logarithm_in_a_hard_group():
    two = Field(2**255 - 19)(2)
    assert (two**987654321987).log(two, below=2**40) == 987654321987
    assert (two**1000).log(two, below=1000) is None


def test_cyclotomic_polynomials_and_cosets():
    field = Field(4)
    assert field.cyclotomic(12) == field.poly("x^4 - x^2 + 1") == field.poly("Phi(12)")
    assert field.cyclotomic_cosets(5) == [[0], [1, 4], [2, 3]]
    with pytest.raises(ValueError, match="prime to p"):
        field.cyclotomic_cosets(6)
