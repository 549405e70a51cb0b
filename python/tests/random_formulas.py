"""Random formulas over the whole grammar, each with a function that gives its value by Python's own fractions."""

import math
import operator
from collections.abc import Callable
from fractions import Fraction
from typing import NamedTuple

import reference

# How tightly a text binds.
SUM, PRODUCT, SIGNED, POWER, FACTORIAL, ATOM = range(6)


class TooLarge(Exception):
    """The value would take too long to find in this way."""


class Term(NamedTuple):
    text: str
    level: int
    value: Callable  # From a dict of the variables to a Fraction, or to None if there is no value.

    def at(self, level):
        return self.text if self.level >= level else f"({self.text})"


def bounded(x, most):
    if abs(x) > most:
        raise TooLarge
    return x


def checked(x):
    if x is None:
        return None
    x = Fraction(x)
    bounded(x.numerator.bit_length() + x.denominator.bit_length(), 20_000)
    return x


def combined(text, level, function, *terms):
    def value(variables):
        xs = [term.value(variables) for term in terms]
        return None if None in xs else checked(function(*xs))

    return Term(text, level, value)


def on_integers(function, most=math.inf):
    def value(*xs):
        return function(*(bounded(int(x), most) for x in xs)) if all(x.denominator == 1 for x in xs) else None

    return value


def dividing(function):
    return lambda a, b: function(a, b) if b != 0 else None


def power(x, exponent):
    if exponent.denominator != 1 or (x == 0 and exponent < 0):
        return None
    bounded((max(abs(x.numerator), x.denominator).bit_length() - 1) * exponent, 20_000)
    return x ** int(exponent)


def binomial(x, k):
    if k.denominator != 1:
        return None
    bounded(max(k, 0) * (1 + (x.numerator * x.denominator).bit_length()), 2000)
    return Fraction(math.prod(x - i for i in range(int(k))), math.factorial(int(k))) if k >= 0 else 0


def binom(x, k):
    return 0 if x.denominator == k.denominator == 1 and not 0 <= k <= x else binomial(x, k)


def binom_extended(x, k):
    return binomial(x, x - k if x.denominator == 1 and k <= x < 0 else k)


def factorial(n):
    return math.factorial(n) if n >= 0 else None


def stripped_factorial(n, base):
    if n < 0 or base < 2:
        return None
    value = math.factorial(n)
    while value % base == 0:
        value //= base
    return value


def kronecker(a, n):
    if n == 0:
        return int(abs(a) == 1)
    value, n = -1 if a < 0 and n < 0 else 1, abs(n)
    for p in range(2, bounded(n, 10_000) + 1):
        while n % p == 0:
            n //= p
            is_square = a % 8 in (1, 7) if p == 2 else pow(a, (p - 1) // 2, p) == 1
            value *= 0 if a % p == 0 else 1 if is_square else -1
    return value


# For each name, its number of arguments and its meaning.
FUNCTIONS = {
    "C": (2, binom),
    "binom": (2, binom),
    "binomial": (2, binomial),
    "rational_binom": (3, lambda a, b, k: binomial(a / b, k) if b != 0 else None),
    "binom_extended": (2, binom_extended),
    "perm": (2, on_integers(reference.perm, 300)),
    "multichoose": (2, on_integers(reference.multichoose, 300)),
    "binom_sum": (2, on_integers(reference.binom_sum, 300)),
    "factorial": (1, on_integers(factorial, 600)),
    "double_factorial": (1, on_integers(lambda n: math.prod(range(n, 0, -2)) if n >= -1 else None, 600)),
    "stripped_factorial": (2, on_integers(stripped_factorial, 300)),
    "catalan": (1, on_integers(reference.catalan, 600)),
    "multinomial": (None, on_integers(lambda *ks: reference.multinomial(ks), 200)),
    "qbinom": (3, on_integers(reference.qbinom, 30)),
    "stirling1": (2, on_integers(reference.stirling1, 60)),
    "stirling2": (2, on_integers(reference.stirling2, 60)),
    "bell": (1, on_integers(reference.bell, 60)),
    "derangements": (1, on_integers(reference.derangements, 300)),
    "floor": (1, math.floor),
    "gcd": (2, on_integers(math.gcd)),
    "kronecker": (2, on_integers(kronecker)),
}

OPERATORS = {
    "+": (SUM, operator.add),
    "-": (SUM, operator.sub),
    "*": (PRODUCT, operator.mul),
    "/": (PRODUCT, dividing(operator.truediv)),
    "//": (PRODUCT, dividing(operator.floordiv)),
    "%": (PRODUCT, dividing(operator.mod)),
}


def number(n):
    return Term(str(n), ATOM if n >= 0 else SIGNED, lambda _: Fraction(n))


def variable(name):
    return Term(name, ATOM, lambda variables: Fraction(variables[name]))


def binary(a, sign, b):
    level, function = OPERATORS[sign]
    return combined(f"{a.at(level)}{sign}{b.at(level + 1)}", level, function, a, b)


def raised(a, b, sign="^"):
    return combined(f"{a.at(FACTORIAL)}{sign}{b.at(SIGNED)}", POWER, power, a, b)


def call(name, *terms):
    return combined(f"{name}({', '.join(term.text for term in terms)})", ATOM, FUNCTIONS[name][1], *terms)


def loop(kind, name, first, dots, last, body):
    def value(variables):
        a, b = first.value(variables), last.value(variables)
        if a is None or b is None or a.denominator != 1 or b.denominator != 1:
            return None
        inner = {**variables, "#terms": bounded(variables.get("#terms", 1) * max(b - a + 1, 0), 300)}
        terms = [body.value({**inner, name: i}) for i in range(int(a), int(b) + 1)]
        return None if None in terms else checked(sum(terms) if kind == "sum" else math.prod(terms))

    return Term(f"{kind}({name}={first.text}{dots}{last.text}, {body.text})", ATOM, value)


class Generator:
    """Makes formulas in n and k, which are meant to be small integers, and x, which may be any fraction."""

    def __init__(self, random):
        self.random = random
        self.names = ["n", "k"]

    def formula(self):
        return self.any(self.random.choice([1, 2, 2, 3, 3, 4]))

    def any(self, depth):
        if depth <= 0:
            return self.pick({self.small: 4, self.call: 4, self.constant: 1, lambda _: variable("x"): 1}, 0)
        makers = {self.operation: 8, self.call: 3, self.ratio: 3, self.power: 2, self.loop: 4, self.cancellation: 2}
        return self.pick({**makers, self.signed: 1, self.any: 1}, depth - 1)

    def pick(self, weights, depth):
        return self.random.choices(list(weights), list(weights.values()))[0](depth)

    def small(self, depth):
        """Mostly a small integer, as arguments, bounds and exponents must be."""
        choose = self.random.choice
        name = variable(choose([*self.names, self.names[-1]]))
        if depth > 0 and self.random.random() < 0.25:
            inner = self.any(depth - 1)
            return choose([inner, binary(call("floor", inner), "%", number(self.random.randint(2, 20)))])
        times = self.random.randint(2, 5)
        constant = number(self.random.randint(-2, 12))
        multiple = combined(f"{times}{name.text}", PRODUCT, lambda x: times * x, name)
        other = choose([constant, constant, variable(choose(self.names))])
        shifted = binary(choose([name, multiple]), choose("++-"), other)
        return choose([name, name, constant, multiple, shifted, shifted, binary(name, choose(["//", "%"]), other)])

    def constant(self, _):
        n = self.random.choice([0, 1, 2, 6, 64, 1001, 720720, 3**20, 10**9 + 7, 2**62, 2**63 - 1, 2**64, 10**30])
        return number(n)._replace(text=self.random.choice([str(n), hex(n), f"{n:_}", f"{n}e0"]))

    def signed(self, depth):
        a = self.any(depth)
        return combined(f"-{a.at(SIGNED)}", SIGNED, operator.neg, a)

    def operation(self, depth):
        sign = self.random.choice(["+", "+", "-", "-", "*", "*", "*", "/", "/", "/", "/", "//", "%"])
        return binary(self.any(depth), sign, self.any(self.random.randint(0, depth)))

    def power(self, depth):
        exponent = self.random.choice([self.small(depth), number(self.random.randint(-3, 4))])
        return raised(self.any(depth), exponent, self.random.choice(["^", "**"]))

    def call(self, depth):
        name = self.random.choice([*FUNCTIONS, "C", "C", "!", "!", "!"])
        if name == "!":
            n = self.small(depth)
            return combined(f"{n.at(ATOM)}!", FACTORIAL, FUNCTIONS["factorial"][1], n)
        terms = [self.small(depth) for _ in range(FUNCTIONS[name][0] or self.random.randint(1, 4))]
        if name in ("C", "binom", "binomial", "floor", "gcd", "kronecker") and self.random.random() < 0.35:
            fraction = binary(terms[0], "/", number(self.random.randint(2, 7)))
            terms[0] = self.random.choice([fraction, variable("x"), self.constant(0)])
        return call(name, *terms)

    def ratio(self, depth):
        """Calls above and below a line, whose factorials may cancel."""
        term = self.call(depth)
        for _ in range(self.random.randint(1, 3)):
            factor = self.call(0)
            if self.random.random() < 0.3:
                factor = raised(factor, number(self.random.randint(-2, 3)))
            term = binary(term, self.random.choice("*/"), factor)
        return term

    def loop(self, depth):
        choose = self.random.choice
        first, last = choose([number(0), number(1), self.small(0)]), self.small(depth)
        name = choose("ijk")  # A k hides the variable of that name.
        self.names.append(name)
        body = self.any(depth)
        self.names.pop()
        return loop(choose(["sum", "sum", "prod"]), name, first, choose(["..", ", "]), last, body)

    def cancellation(self, depth):
        """A difference in which many digits cancel, as a numerator or as a divisor."""
        a, b = self.any(depth), self.any(0)
        scale = raised(number(self.random.choice([2, 3, 6, 7, 10, 13, 720720])), number(self.random.randint(1, 90)))
        difference = binary(binary(a, "+", binary(scale, "*", b)), "-", a)
        return self.random.choice([binary(difference, "/", scale), binary(scale, "/", difference)])
