"""Fails if the installed package lacks a public name or a keyword that a release had.

The argument is the folder of that release's package. Its sources and stubs are only read.
"""

import ast
import inspect
import sys
from collections.abc import Iterator
from pathlib import Path

import splitfield


def exported(folder: Path) -> list[str]:
    for node in ast.parse((folder / "__init__.py").read_text()).body:
        if isinstance(node, ast.Assign) and ast.unparse(node.targets[0]) == "__all__":
            return list(ast.literal_eval(node.value))
    raise SystemExit(f"{folder} exports nothing")


def lost_keywords(definition: ast.FunctionDef, function: object) -> list[str]:
    if not callable(function):
        return []
    today = inspect.signature(function).parameters
    if any(parameter.kind is parameter.VAR_KEYWORD for parameter in today.values()):
        return []
    keywords = [argument.arg for argument in definition.args.args + definition.args.kwonlyargs]
    return [keyword for keyword in keywords if keyword not in (*today, "self", "cls")]


def losses(owner: object, node: ast.stmt) -> Iterator[str]:
    """What `node` defines and `owner` lacks."""
    if isinstance(node, ast.AnnAssign):
        name = ast.unparse(node.target)
    elif isinstance(node, ast.ClassDef | ast.FunctionDef):
        name = node.name
    else:
        return
    special = name.startswith("__")
    if name.startswith("_") and not special:
        return
    if not hasattr(owner, name):
        yield name
    elif isinstance(node, ast.ClassDef):
        for member in node.body:
            yield from (f"{name}.{loss}" for loss in losses(getattr(owner, name), member))
    # Operators take no keywords.
    elif isinstance(node, ast.FunctionDef) and (name == "__new__" or not special):
        function = owner if special else getattr(owner, name)
        yield from (f"{name}({keyword}=)" for keyword in lost_keywords(node, function))


def main() -> None:
    folder = Path(sys.argv[1])
    names = exported(folder)
    lost = {name for name in names if name not in splitfield.__all__}
    for source in [*folder.glob("*.py"), *folder.glob("*.pyi")]:
        for node in ast.parse(source.read_text()).body:
            if isinstance(node, ast.ClassDef | ast.FunctionDef) and node.name in names:
                lost.update(losses(splitfield, node))
    if lost:
        raise SystemExit(f"lost since the release in {folder}: {', '.join(sorted(lost))}")


if __name__ == "__main__":
    main()
