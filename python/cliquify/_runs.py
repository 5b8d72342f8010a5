"""groups and run: whole runs on several threads, as the command line makes them."""
import os
import warnings
from typing import TYPE_CHECKING, Any, Mapping

from . import _core
from ._amounts import amount, rounding_unit, with_amounts
from ._constraints import set_constraints, without_constraints
from ._inputs import Instance, existing_path, is_text, require_positive, set_options
from ._objects import from_object
from ._options import InputOptions, RunOptions, takes
from ._results import Groups, Kept, Totals

if TYPE_CHECKING:
    from typing_extensions import Unpack


@takes(RunOptions)
def groups(source: Any, **options: "Unpack[RunOptions]") -> Groups:
    """Ortholog groups from gene trees or ortholog pairs, as a row for each gene.

    A source is a path, a list of paths, a Newick string, or any graph that `read` takes. The options are those of
    `cliquify groups`, such as `species_tree`, `level`, `min_species` and `names`. With `output`, the groups are
    also written there, in the format `to`.
    """
    native = _core.GroupOptions()
    native.read.level = native.default_level(options.get("inparalogs") or "")
    _configure(native, options)
    native_source = _source(source, native.read, options)
    chosen = native.with_defaults(native_source)
    rows, totals = _run(native_source, chosen, options, with_rows=True)
    return Groups(rows, totals, _posed(options, chosen))


@takes(RunOptions)
def run(source: Any, **options: "Unpack[RunOptions]") -> Totals:
    """Solve every instance of the source on several threads, and write the results, as `cliquify solve` does.

    It takes the sources of `groups`, and the options of the command line: `output`, `to`, `report`, and so on.
    """
    native = _core.RunOptions()
    _configure(native, options)
    return _run(_source(source, native.read, options), native, options, with_rows=False)[1]


def _posed(given: Mapping[str, Any], chosen: _core.RunOptions) -> dict[str, Any]:
    """The options under which `solve_all` poses the same problem: the user's, and the defaults that differ."""
    posed = {key: value for key, value in given.items()
             if key in InputOptions.__annotations__ or hasattr(chosen.solve.problem, key)}
    plain, of_groups = _core.ReadOptions(), _core.GroupOptions().read
    posed.update({key: getattr(chosen.read, key) for key in InputOptions.__annotations__
                  if getattr(of_groups, key, None) != getattr(plain, key, None)})
    return posed | {"delete_cost": chosen.solve.problem.delete_cost}


def _configure(native: _core.RunOptions, options: Mapping[str, Any]) -> None:
    options = {key: value for key, value in without_constraints(options).items()
               if key not in ("weight", "on_bounds", "on_progress")}
    if "time_limit" in options:
        options["time_limit"] = options["time_limit"] or 0
    if isinstance(options.get("certificate"), bool):
        raise TypeError("certificate must be the path of a file to write")
    if options.get("to") is not None and options.get("output") is None:
        raise TypeError("'to' needs 'output', the path to write")
    require_positive(options)
    set_options(options, native.read, native.solve.problem, native.solve, native.write, native)


def _source(source: Any, read: _core.ReadOptions, options: Mapping[str, Any]) -> _core.Source:
    if isinstance(source, Instance):
        set_constraints(options, read, source.vertices, source._native)
        return _core.Source.from_instance(source._native)
    is_graph = (hasattr(source, "get_edgelist") or hasattr(source, "nodes") or len(getattr(source, "shape", ())) == 2
                or "MultiEdge" in type(source).__name__)
    if not is_graph and not is_text(source):
        source = [source] if isinstance(source, (str, os.PathLike)) else list(source)
        is_graph = any(isinstance(item, (tuple, list)) and len(item) == 3 for item in source[:1])
    if is_graph:
        vertices, instance = from_object(source, read, options.get("weights"), options.get("weight"))
        set_constraints(options, read, vertices, instance)
        return _core.Source.from_instance(instance)
    set_constraints(options, read)
    if options.get("weight") is not None:
        raise TypeError("'weight' is an option for a graph in memory; a file takes 'columns'")
    if is_text(source):
        return _core.Source.from_text(source.encode())
    if all(isinstance(item, (str, os.PathLike)) for item in source):
        return _core.Source([existing_path(path) for path in source])
    lines = ["source\ttarget"]
    for pair in source:
        if isinstance(pair, (str, bytes)) or not hasattr(pair, "__len__") or len(pair) != 2:
            raise TypeError(f"expected paths or pairs of genes, not {pair!r}")
        lines.append("\t".join('"' + str(gene).replace('"', '""') + '"' for gene in pair))
    return _core.Source.from_text("\n".join(lines).encode())


def _run(source: _core.Source, native: _core.RunOptions, options: Mapping[str, Any],
         with_rows: bool) -> tuple[list[dict[str, Any]], Totals]:
    rows, totals, messages = _core.run(source, native, with_rows, with_amounts(options.get("on_bounds")),
                                       options.get("on_progress"))
    for message in dict.fromkeys(messages):
        warnings.warn(message.decode(errors="replace"), stacklevel=3)
    totals["skipped"] = [error.decode(errors="replace") for error in totals["skipped"]]
    totals.update(cost=amount(totals["cost"]), lower_bound=amount(totals["lower_bound"]),
                  rounded_to=rounding_unit(totals["rounded_to"]))
    if kept := totals["kept"]:
        totals["kept"] = Kept(**kept | {"cost": amount(kept["cost"])})
    if totals["rounded_to"] is not None:
        warnings.warn(f"values are rounded to the nearest multiple of {totals['rounded_to']}", stacklevel=3)
    return rows, Totals(**totals)
