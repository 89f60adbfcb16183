import subprocess

import pytest
from splitfield import Field

ORDERS = [2, 3, 998244353, 2**64 - 59, 2**127 - 1, 2**8, 3**5, 2**70, 1000003**2]


@pytest.fixture(params=ORDERS)
def field(request):
    """One field of each family."""
    return Field(request.param)


class Pari:
    """Evaluates expressions in PARI/GP, where `a` and `one` belong to the field."""

    def __init__(self, field):
        p = field.characteristic
        modulus = f"Mod(1, {p}) * Polrev({field.modulus.coeffs()}, 'a)" if field.modulus else p
        self.field = field
        self.prelude = f"""
            x; y; p = {p}; a = ffgen({modulus}, 'a); one = a^0;
            element(n) = one * subst(Pol(digits(n, p)), x, a);
            name(c) = subst((one * c).pol, 'a, p);
            poly(v) = Polrev(apply(element, v));
            names(f) = if(f, apply(name, Vecrev(f)), []);
        """

    def spelled(self, value):
        return f"poly({value.coeffs()})" if hasattr(value, "degree") else f"element({int(value)})"

    def __call__(self, expression, **values):
        """The result, which must also be a Python literal."""
        given = "".join(f"{name} = {self.spelled(value)};\n" for name, value in values.items())
        program = f"{self.prelude}\n{given}print({expression})"
        command = ["gp", "-q", "-f", "-s", "64M"]
        done = subprocess.run(command, input=program, capture_output=True, text=True, timeout=120)
        assert not done.stderr, done.stderr
        return eval(done.stdout, {})

    def poly(self, expression, **values):
        return self.field.poly(self(f"names({expression})", **values))

    def element(self, expression, **values):
        return self.field(self(f"name({expression})", **values))


@pytest.fixture
def pari(field):
    return Pari(field)
