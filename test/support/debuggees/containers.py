# Point i is (i / 7, i * i + 0.1) in every container. The tests stop at the print.
import collections, dataclasses, datetime, decimal, fractions, types
import numpy, pandas, scipy.spatial, shapely.geometry

many = [(i / 7, i * i + 0.1) for i in range(20000)]
many_array = numpy.array(many)
many_objects = [types.SimpleNamespace(x=x, y=y) for x, y in many]
many_table = pandas.DataFrame({"y": many_array[:, 1], "x": many_array[:, 0]})

pairs = many[:5]
xs, ys = map(list, zip(*pairs))
array = numpy.array(pairs)
Place = collections.namedtuple("Place", "lat lon")
named = [Place(y, x) for x, y in pairs]
queue = collections.deque(pairs)
by_name = {f"site {i}": pair for i, pair in enumerate(pairs)}
by_number = {9 - i: pair for i, pair in enumerate(pairs)}
by_point = dict.fromkeys(pairs, "seen")
rationals = [(fractions.Fraction(i, 7), fractions.Fraction(10 * i * i + 1, 10)) for i in range(5)]
decimals = [(decimal.Decimal(i) / 7, decimal.Decimal(f"{i * i}.1")) for i in range(5)]
complexes = [complex(*pair) for pair in pairs]
structured = numpy.array([(y, x) for x, y in pairs], dtype=[("y", "f8"), ("x", "f8")])
dated = pandas.DataFrame({"when": pandas.date_range("2024-02-27", periods=5), "y": ys, "x": xs})
dated["day"] = datetime.date(2024, 2, 29)
dated["count"] = pandas.array([1, None, 3, 4, 5], dtype="Int64")
shapes = [shapely.geometry.Point(pair) for pair in pairs]
multipoint = shapely.geometry.MultiPoint(pairs)
triangle = shapely.geometry.Polygon([(0, 0), (4, 0), (0, 3)])
delaunay = scipy.spatial.Delaunay(array)
voronoi = scipy.spatial.Voronoi(array)
furthest = scipy.spatial.Voronoi(array, furthest_site=True)


@dataclasses.dataclass(slots=True)
class Slotted:
    y: float
    x: float


class Node:
    def __init__(self, x, y):
        self.x, self.y, self.neighbours = x, y, []


class Layer:
    """Has what a GeoDataFrame has."""

    columns = itertuples = None
    __geo_interface__ = {
        "type": "FeatureCollection",
        "features": [{"type": "Feature", "properties": {}, "geometry": one.__geo_interface__} for one in shapes],
    }


slotted = [Slotted(y, x) for x, y in pairs]
nodes = [Node(x, y) for x, y in pairs]
for node in nodes:
    node.neighbours += nodes
looped = [pairs[0]]
looped.append(looped)

zipped = zip(xs, ys)
started = iter([(9, 9)] + pairs)
next(started)
flat = iter(array.ravel().tolist())
generator = (pair for pair in pairs)
calls = []
mapped = map(lambda pair: calls.append(pair) or pair, pairs)


def stop(len, list, str, type, isinstance, exec, json, value, scope):
    print(len)


stop(4, pairs, "text", None, None, None, None, pairs, pairs)
