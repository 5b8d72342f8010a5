"""One random weighted graph, written in every text format that can hold it. Its vertices are 1 to n."""
import itertools
import random
from decimal import Decimal


def random_weights(size, seed, complete):
    """By pair. Every vertex is in one, and no weight is 0."""
    rng = random.Random(f"{size} {seed}")
    places = rng.choice([0, 1, 3])
    return {(u, v): Decimal(rng.choice([-1, 1]) * rng.randint(1, 400)).scaleb(-places)
            for u, v in itertools.combinations(range(1, size + 1), 2) if complete or v == u + 1 or rng.random() < 0.5}


def square(size, weights, gap, diagonal):
    return [[diagonal if u == v else weights.get((min(u, v), max(u, v)), gap) for v in range(1, size + 1)]
            for u in range(1, size + 1)]


def lines(rows, delimiter=" "):
    return "".join(delimiter.join(map(str, row)) + "\n" for row in rows)


def matrices(size, weights):
    labels = [f"v{v}" for v in range(1, size + 1)]

    def labelled(rows):
        return [[label, *row] for label, row in zip(labels, rows)]

    full, gaps, empty = (square(size, weights, gap, 1) for gap in (0, "NA", ""))
    lower = [[cell if v <= u else "" for v, cell in enumerate(row)] for u, row in enumerate(empty)]
    upper = [[cell if v > u else "" for v, cell in enumerate(row)] for u, row in enumerate(empty)]
    wrapped = [line for row in labelled([[f"{cell:.6f}" for cell in row] for row in full])
               for line in (row[:8], *([""] + row[i:i + 7] for i in range(8, len(row), 7)))]
    return {
        "numpy": lines(full),
        "numpy upper": lines([[cell if v > u else 0 for v, cell in enumerate(row)] for u, row in enumerate(full)]),
        "pandas": lines([["", *labels], *labelled(empty)], ","),
        "pandas lower": lines([["", *labels], *labelled(lower)], ","),
        "pandas upper": lines([["", *labels], *labelled(upper)], "\t"),
        "pandas numbered": lines([["", *range(1, size + 1)], *([v + 1, *row] for v, row in enumerate(empty))], ","),
        "pandas with no index": lines([labels, *empty], ","),
        "pandas upper with no index": lines([labels, *upper], ","),
        "shuffled rows": lines([["", *labels], *labelled(gaps)[::-1]], ";"),
        "write.table": lines([labels, *labelled(gaps)]),
        "labels beside": lines(labelled(gaps), "\t"),
        "mash table": lines([["#query", *labels], *labelled(gaps)[::-1]], "\t"),
        "ragged lower": lines([["", *labels], *labelled(row[:u + 1] for u, row in enumerate(gaps))], ","),
        "phylip": lines([[size], *wrapped]),
        "phylip lower": lines([[size], *labelled(row[:u] for u, row in enumerate(gaps))], "\t"),
        "phylip lower with diagonal": lines([[size], *labelled(row[:u + 1] for u, row in enumerate(gaps))]),
        "phylip upper": lines([[size], *labelled(row[u + 1:] for u, row in enumerate(gaps))]),
        "mash triangle": lines([["", size], *labelled(row[:u] for u, row in enumerate(gaps))], "\t"),
        "cplib": lines([[size], *(row[u + 1:] for u, row in enumerate(full[:-1]))]),
        "mtx array": "%%MatrixMarket matrix array real general\n" + lines([[size, size], *zip(sum(full, []))]),
        "pajek matrix": f"*Vertices {size}\n*Matrix\n" + lines(full),
    }


def lists(size, weights):
    triples = [(u, v, w) for (u, v), w in weights.items()]
    named = [(f"v{u}", f"v{v}", w) for u, v, w in triples]
    vertices = range(1, size + 1)
    around = [[(a + b - v, w) for a, b, w in triples if v in (a, b)] for v in vertices]
    return {
        "abc": lines(named, "\t"),
        "numbered": lines(triples),
        "csv": lines([("source", "target", "weight"), *named], ","),
        "score first": lines([("score", "id_l", "id_r"), *((w, u, v) for u, v, w in named)], ","),
        "splink": lines([("match_weight", "match_probability", "unique_id_l", "unique_id_r", "name_l", "name_r"),
                         *((w, 0.5, u, v, "x", "y") for u, v, w in triples)], ","),
        "sizes first": lines([(size, len(triples)), *triples]),
        "blast": lines(((u, v, 90.5, 100, 1, 0, 1, 100, 1, 100, 1e-9, w) for u, v, w in named), "\t"),
        "mtx": "%%MatrixMarket matrix coordinate real symmetric\n"
               + lines([(size, size, len(triples)), *((v, u, w) for u, v, w in triples)]),
        "mtx in halves": "%%MatrixMarket matrix coordinate real general\n"
                         + lines([(size, size, 2 * len(triples)), *2 * [(u, v, w / 2) for u, v, w in triples]]),
        "metis": lines([(size, len(triples), 1), *(sum(row, ()) for row in around)]),
        "pajek": f"*Vertices {size}\n*Edges\n" + lines(triples),
        "gml": "graph [\n" + "".join(f"node [ id {v} ]\n" for v in vertices)
               + "".join(f"edge [ source {u} target {v} weight {w} ]\n" for u, v, w in triples) + "]\n",
        "graphml": '<graphml><key id="w" for="edge" attr.name="weight"/><graph>'
                   + "".join(f'<node id="{v}"/>' for v in vertices)
                   + "".join(f'<edge source="{u}" target="{v}"><data key="w">{w}</data></edge>' for u, v, w in triples)
                   + "</graph></graphml>",
        "multicut": "MULTICUT\n" + lines((u - 1, v - 1, w) for u, v, w in triples),
        "mci": f"(mclheader\nmcltype matrix\ndimensions {size}x{size}\n)\n(mclmatrix\nbegin\n"
               + lines([v, *(f"{u - 1}:{w}" for u, w in row), "$"] for v, row in enumerate(around)) + ")\n",
    }
