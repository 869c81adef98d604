"""Every small change that can be made mechanically to the functions of a Python program."""

import ast
import copy
from collections.abc import Iterator
from dataclasses import dataclass

OPERATORS: dict[type[ast.AST], list[type[ast.AST]]] = {
    ast.Add: [ast.Sub, ast.Mult],
    ast.Sub: [ast.Add],
    ast.Mult: [ast.Div, ast.Add],
    ast.Div: [ast.Mult],
    ast.Pow: [ast.Mult],
    ast.MatMult: [ast.Mult],
    ast.And: [ast.Or],
    ast.Or: [ast.And],
    ast.Lt: [ast.LtE, ast.Gt],
    ast.LtE: [ast.Lt, ast.Gt],
    ast.Gt: [ast.GtE, ast.Lt],
    ast.GtE: [ast.Gt, ast.Lt],
    ast.Eq: [ast.NotEq],
    ast.NotEq: [ast.Eq],
}
FUNCTIONS = {
    "max": "min",
    "min": "max",
    "argmin": "argmax",
    "maximum": "minimum",
    "sum": "mean",
    "mean": "max",
    "sin": "cos",
    "cos": "sin",
}


@dataclass
class Mutant:
    function: str
    name: str
    """The function, the statement, and the part of it that changes, in words that outlast edits."""
    program: ast.Module


def changed(node: ast.AST, **fields: object) -> ast.AST:
    other = copy.copy(node)
    vars(other).update(fields)
    return other


def variants(node: ast.AST, parent: ast.AST) -> Iterator[ast.AST]:
    """What may stand in the place of this node."""
    match node:
        case ast.Constant(value=bool(value)):
            yield ast.Constant(not value)
        case ast.Constant(value=int(value) | float(value)):
            if isinstance(value, int):
                yield from (ast.Constant(value + step) for step in (1, -1))
            # An index or an axis must stay whole, but a coefficient can be a little off.
            is_coefficient = isinstance(parent, ast.BinOp | ast.IfExp) and value != 0
            if is_coefficient or isinstance(value, float):
                yield from (ast.Constant(float(f"{value * by:.6g}")) for by in (1.1, 0.9))
        case ast.BinOp(left=left, op=op, right=right):
            yield from (changed(node, op=other()) for other in OPERATORS[type(op)])
            yield from (left, right)
        case ast.BoolOp(op=op, values=values):
            yield from (changed(node, op=other()) for other in OPERATORS[type(op)])
            for k in range(len(values)):
                rest = values[:k] + values[k + 1 :]
                yield rest[0] if len(rest) == 1 else changed(node, values=rest)
        case ast.Compare(ops=[op]):
            yield from (changed(node, ops=[other()]) for other in OPERATORS[type(op)])
        case ast.UnaryOp(operand=operand) | ast.Call(args=[operand]):
            yield operand
        case ast.Attribute(attr=name) if name in FUNCTIONS:
            yield changed(node, attr=FUNCTIONS[name])
        case ast.IfExp(body=body, orelse=orelse):
            yield from (body, orelse)
        case ast.AugAssign(op=op):
            yield from (changed(node, op=other()) for other in OPERATORS[type(op)])
            yield ast.Pass()
        case ast.If() | ast.Assign():
            yield ast.Pass()


def places(parent: ast.AST, statement: ast.AST) -> Iterator[tuple[ast.AST, ast.AST, ast.AST]]:
    """Each node below `parent`, with its own parent and the statement that it is in."""
    for node in ast.iter_child_nodes(parent):
        is_annotation = isinstance(node, ast.arguments) or node is getattr(parent, "returns", None)
        if not is_annotation:
            within = node if isinstance(node, ast.stmt) else statement
            yield node, parent, within
            yield from places(node, within)


def first_line(node: ast.AST) -> str:
    return ast.unparse(node).partition("\n")[0]


def mutants(source: str) -> Iterator[Mutant]:
    """Each program that differs from `source` in one place, once."""
    program = ast.parse(source)
    seen = {ast.unparse(program)}
    for function in program.body:
        if not isinstance(function, ast.FunctionDef):
            continue
        for node, parent, statement in places(function, function):
            for variant in variants(node, parent):
                # A copy takes whatever its memo holds for a node, in place of that node.
                memo: dict[int, object] = {id(node): variant}
                mutated = copy.deepcopy(program, memo)
                if (text := ast.unparse(mutated)) in seen:
                    continue
                seen.add(text)
                now = memo[id(statement)]
                assert isinstance(now, ast.AST)
                is_dropped = isinstance(now, ast.Pass)
                change = f"without {first_line(node)}" if is_dropped else first_line(now)
                yield Mutant(function.name, f"{function.name}: {change}", ast.parse(text))
