"""Macaulay2's MonodromySolver on the likelihood equations of a parametrised model."""

from __future__ import annotations

import ast
import re
from pathlib import Path

from harness.measure import Run, time_macaulay2

OPERATORS = {ast.Add: "+", ast.Sub: "-", ast.Mult: "*", ast.Div: "/"}


class Gates:
    """Macaulay2 statements that build formulas as they are written. Equal parts share one gate."""

    def __init__(self, parameters: list[str]) -> None:
        self.inputs = {name: f"xs#{k}" for k, name in enumerate(parameters)}
        self.names: dict[str, str] = {}

    def gate(self, definition: str) -> str:
        return self.names.setdefault(definition, f"node{len(self.names)}")

    def power(self, base: str, exponent: int) -> str:
        if exponent == 1:
            return base
        half = self.power(base, exponent // 2)
        square = self.gate(f"{half} * {half}")
        return self.gate(f"{square} * {base}") if exponent % 2 else square

    def formula(self, node: ast.expr) -> str:
        match node:
            case ast.Name(name):
                return self.inputs[name]
            case ast.Constant(int(number)):
                return self.gate(f"inputGate {number}")
            case ast.UnaryOp(ast.USub(), operand):
                return self.gate(f"-{self.formula(operand)}")
            case ast.BinOp(base, ast.Pow(), ast.Constant(int(exponent))) if exponent > 0:
                return self.power(self.formula(base), exponent)
            case ast.BinOp(left, operator, right) if type(operator) in OPERATORS:
                return self.gate(f"{self.formula(left)} {OPERATORS[type(operator)]} {self.formula(right)}")
        raise SystemExit(f"the benchmark cannot write {ast.unparse(node)} as gates")


def gate_system(model: Path) -> str:
    """Defines GS: the gradient of the sum of u_i log f_i, less |u| log of the sum of all f_i for probabilities.
    The files of the benchmark have no redundant parameters, so its solutions are isolated."""
    names, kind, text = re.split(r"(probabilities|functions):", model.read_text().removeprefix("parameters:"))
    parameters = re.findall(r"\w+", names)
    gates = Gates(parameters)
    functions = [gates.formula(ast.parse("".join(entry.split()).replace("^", "**"), mode="eval").body)
                 for entry in text.split(",")]
    definitions = "".join(f"{name} = {definition};\n" for definition, name in gates.names.items())
    return f"""needsPackage "MonodromySolver";
        xs = apply({len(parameters)}, k -> inputGate x_k);
        us = apply({len(functions)}, k -> inputGate u_k);
        {definitions}
        fs = {{{", ".join(functions)}}};
        weights = us;
        {"fs = append(fs, sum fs); weights = append(us, -sum us);" if kind == "probabilities" else ""}
        quotients = apply(weights, fs, (w, f) -> w / f);
        entry = v -> sum(#fs, i -> quotients#i * diff(v, fs#i));
        GS = gateSystem(gateMatrix {{us}}, gateMatrix {{xs}}, compress transpose gateMatrix {{entry \\ xs}});
        -- Its solutions are parameters, of which several can give one point.
        pointOf = gateSystem(gateMatrix {{xs}}, transpose gateMatrix {{
            {"apply(drop(fs, -1), f -> f / last fs)" if kind == "probabilities" else "fs"}}});
        setRandomSeed 1;"""


def time_monodromy_solver(model: Path, cap: float) -> Run:
    """With its default options, and without the time to load it and build the system. The answer is the number
    of its solutions, then that of the points that they give."""
    counts = """node -> (
        found := points node.PartialSols;
        direction := random(CC^(numFunctions pointOf), CC^1);
        keys' := sort apply(found, s -> realPart (evaluate(pointOf, s) * direction)_(0,0));
        apart := number(#keys' - 1, k -> keys'#(k + 1) - keys'#k > 1e-7 * abs keys'#k);
        toString(#found) | " " | toString(apart + 1))"""
    return time_macaulay2(gate_system(model), "first monodromySolve GS", counts, cap, quiet=True)
