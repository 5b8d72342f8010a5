"""solve, solve_all, classify and verify."""
from decimal import Decimal
from typing import TYPE_CHECKING, Any, Iterable, Iterator, Mapping, Optional, Union

from . import _core
from ._amounts import amount, rounding_unit, with_amounts
from ._inputs import read_all, read_one, require_positive, set_options
from ._options import InputOptions, OnBounds, SolveOptions, takes
from ._results import Classification, Result, Revision, Verdict

if TYPE_CHECKING:
    from typing_extensions import Unpack


def _problem(clusters: Optional[int], max_clusters: Optional[int], deletion_only: bool, insert_cost: int,
             delete_cost: int) -> _core.Problem:
    require_positive(dict(clusters=clusters, max_clusters=max_clusters))
    return _core.Problem(clusters, max_clusters, deletion_only, insert_cost, delete_cost)


def _number_or_label(text: str) -> Union[int, str]:
    return int(text) if text.isdecimal() and str(int(text)) == text else text


@takes(InputOptions)
def solve(source: Any, *, clusters: Optional[int] = None, max_clusters: Optional[int] = None,
          deletion_only: bool = False, insert_cost: int = 1, delete_cost: int = 1, method: str = "auto",
          time_limit: Optional[float] = 60, budget: Union[float, Decimal, None] = None, seed: int = 0,
          certificate: bool = False, threads: int = 1, on_bounds: Optional[OnBounds] = None,
          **input_options: "Unpack[InputOptions]") -> Result:
    """Cluster one graph or gene tree; `read` lists the kinds of source and the input options.

    The options are those of the command line. A `time_limit` of 0 or None means no limit, and
    0 `threads` one for each core. `on_bounds` gets the cost and the lower bound as they move.
    """
    problem = _problem(clusters, max_clusters, deletion_only, insert_cost, delete_cost)
    instance = read_one(source, input_options)
    options = _core.Options()
    set_options(dict(problem=problem, method=method, time_limit=time_limit or 0, budget=budget, seed=seed), options)
    fields = _core.solve(instance._native, options, certificate, threads, with_amounts(on_bounds))
    fields.update(exact_cost=Decimal(fields["cost"]), cost=amount(fields["cost"]),
                  exact_lower_bound=Decimal(fields["lower_bound"]), lower_bound=amount(fields["lower_bound"]),
                  rounded_to=rounding_unit(fields["rounded_to"]))
    fields.update(numbers=list(map(_number_or_label, fields["numbers"])),
                  revisions=[Revision(positions, splits, merges, amount(saving))
                             for positions, splits, merges, saving in fields["revisions"]])
    numbered = fields.pop("clusters")
    vertices = instance.vertices
    membership = [0] * len(vertices)
    for label, cluster in enumerate(numbered):
        for vertex in cluster:
            membership[vertex] = label
    result = Result(name=instance.name, clusters=[[vertices[v] for v in cluster] for cluster in numbered],
                    vertices=list(vertices), membership=membership, labels=dict(zip(vertices, membership)), **fields)
    object.__setattr__(result, "_instance", instance._native)
    return result


@takes(SolveOptions)
def solve_all(source: Any, **options: "Unpack[SolveOptions]") -> Iterator[Result]:
    """Solve the instances of a forest one at a time, as they are asked for. Takes the options of `solve`."""
    others: dict[str, Any] = dict(options)
    own = {key: others.pop(key) for key in options
           if key in SolveOptions.__annotations__ and key not in InputOptions.__annotations__}
    return (solve(instance, **own) for instance in read_all(source, others))


@takes(InputOptions)
def classify(source: Any, **input_options: "Unpack[InputOptions]") -> Classification:
    """Find a graph's narrowest class, with its cotree and the subgraph that rules out a narrower one."""
    instance = read_one(source, input_options)
    graph_class, cotree, obstruction, witness = _core.classify(instance._native)
    return Classification(graph_class, cotree or None, obstruction or None,
                          [instance.vertices[v] for v in witness])


@takes(InputOptions)
def verify(source: Any, solution: Union[Result, Mapping[Any, Any], Iterable[Iterable[Any]]], *,
           certificate: Optional[str] = None, clusters: Optional[int] = None,
           max_clusters: Optional[int] = None, deletion_only: bool = False, insert_cost: int = 1,
           delete_cost: int = 1, time_limit: Optional[float] = None,
           **input_options: "Unpack[InputOptions]") -> Verdict:
    """Recount the cost of a Result, of clusters, or of a mapping from vertices to labels.

    With a `certificate`, the solution is accepted only if that proves it optimal for these options. If its
    check takes more than `time_limit` seconds, that raises TimeoutError. The verdict has a lower bound only if
    the certificate also proves the clusters that a Result marks as proved.
    """
    problem = _problem(clusters, max_clusters, deletion_only, insert_cost, delete_cost)
    instance = read_one(source, input_options)
    if isinstance(solution, Result):
        mentions: Iterable[tuple[Any, Any]] = zip(solution.vertices, solution.membership)
    elif isinstance(solution, Mapping):
        mentions = solution.items()
    else:
        mentions = ((vertex, label) for label, cluster in enumerate(solution) for vertex in cluster)

    numbers: dict[Any, list[int]] = {}  # A repeated name's vertices, the first one last.
    for number, vertex in reversed(list(enumerate(instance.vertices))):
        numbers.setdefault(vertex, []).append(number)
    groups: dict[Any, list[int]] = {}
    for vertex, label in mentions:
        if not numbers.get(vertex):
            fault = "is listed twice" if vertex in numbers else "is not in the input"
            return Verdict(False, f"{vertex!r} {fault}", 0, 0, 0)
        groups.setdefault(label, []).append(numbers[vertex].pop())
    marks = dict(enumerate(solution.proved)) if isinstance(solution, Result) and solution.status != "optimal" else {}
    proved = [marks.get(label, False) for label in groups]
    accepted, reason, cost, insertions, deletions, bound, modularity = _core.verify(
        instance._native, list(groups.values()), problem, certificate, time_limit or 0, proved)
    verdict = Verdict(accepted, reason, amount(cost), insertions, deletions, amount(bound) if bound else None,
                      modularity)
    if verdict and isinstance(solution, Result) and solution.cost != verdict.cost:
        return Verdict(False, f"the stated cost is {solution.cost}, but it is {verdict.cost}", verdict.cost,
                       verdict.insertions, verdict.deletions)
    return verdict
