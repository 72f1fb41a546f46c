"""Prints the spans of each file's functions, as programs.ts describes."""

import ast
import sys
from pathlib import Path

FUNCTIONS = (ast.FunctionDef, ast.AsyncFunctionDef, ast.Lambda)


def spans(path: str) -> str:
    try:
        tree = ast.parse(Path(path).read_bytes())
    except (SyntaxError, ValueError):
        return "rejected"
    functions = (node for node in ast.walk(tree) if isinstance(node, FUNCTIONS))
    return " ".join(f"{node.lineno}-{node.end_lineno}" for node in functions)


for line in sys.stdin:
    print(spans(line.rstrip("\n")))
