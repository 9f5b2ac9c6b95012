// Serialises a value inside a Python program. The script runs in a scope of its own, so no name in the program hides a
// built-in from it. It imports none of the libraries that it knows, and tells their objects by their attributes.
import { PYTHON_HELPERS, runScript } from "./envelope";
import type { Stop } from "./stop";
import { DEEPEST, type Tree } from "./tree";

const SCRIPT = `${PYTHON_HELPERS}
import collections.abc as abc, datetime, enum, numbers, os, types, uuid

VORONOI = ["points", "vertices", "ridge_points", "ridge_vertices", "regions", "point_region"]
TEXTS = (datetime.date, datetime.time, datetime.timedelta, enum.Enum, os.PathLike, uuid.UUID, bytes)
CODE = (type, types.ModuleType, types.FunctionType, types.BuiltinFunctionType, types.MethodType)

class CannotCopy(Exception):
    pass

def has(value, *names):
    return all(hasattr(value, name) for name in names)

def copied(value, copies):
    """An iterator with the same items to come, whose use leaves the original where it is."""
    if not isinstance(value, abc.Iterator):
        return value
    if id(value) not in copies:
        kind = type(value)
        if kind.__module__ != "builtins" or kind is filter:
            raise CannotCopy
        try:
            make, arguments, *state = value.__reduce__()
        except TypeError:
            raise CannotCopy
        arguments = [copied(one, copies) for one in arguments]
        if kind is map:
            # The program's own functions may have effects. A pandas column is iterated through NumPy's item().
            convert = arguments[0]
            is_item = isinstance(convert, types.BuiltinMethodType) and convert.__name__ == "item"
            if not is_item and convert not in (tuple, list, float, int, complex):
                raise CannotCopy
            arguments[0] = lambda *items: convert(*[copied(one, {}) for one in items])
        elif make is iter and len(arguments) > 1:
            raise CannotCopy
        copy = make(*arguments)
        if state and state[0] is not None:
            copy.__setstate__(state[0])
        copies[id(value)] = (value, copy)
    return copies[id(value)][1]

def attributes(value):
    names = list(getattr(value, "__dict__", ()))
    for kind in reversed(type(value).__mro__):
        slots = vars(kind).get("__slots__", ())
        names += [slots] if isinstance(slots, str) else slots
    # Coordinates may be properties.
    if has(value, "x", "y"):
        names += ["x", "y"]
    return [name for name in dict.fromkeys(names) if not name.startswith("__") and hasattr(value, name)]

def read(value, above):
    kind = type(value)
    if value is None or isinstance(value, (bool, str)):
        return value
    if kind is int:
        return value
    if kind is float:
        return number(value)
    if kind.__name__ in ("NAType", "NaTType", "MaskedConstant"):
        return None
    if isinstance(value, TEXTS) or kind.__name__ in ("datetime64", "timedelta64", "Period", "Interval"):
        return str(value)
    if isinstance(value, numbers.Integral):
        return int(value)
    if isinstance(value, numbers.Complex) and not isinstance(value, numbers.Real):
        return [number(value.real), number(value.imag)]
    if isinstance(value, numbers.Number):
        return number(value)
    if isinstance(value, CODE):
        return refusal("opaque", kind.__name__)
    if id(value) in above or len(above) > ${DEEPEST}:
        return refusal("linked", kind.__name__)
    return read_compound(value, kind, above + (id(value),))

def read_compound(value, kind, above):
    def items(parts):
        return [read(one, above) for one in parts]

    def record(names, parts):
        return {"fields": [[str(name), read(one, above)] for name, one in zip(names, parts)]}

    def fields(names):
        return record(names, [getattr(value, name) for name in names])

    if kind is list or kind is tuple:
        return items(value)
    if isinstance(value, abc.Iterator):
        try:
            return items(copied(value, {}))
        except CannotCopy:
            return refusal("iterator", kind.__name__)
    if hasattr(value, "__geo_interface__"):
        return read(value.__geo_interface__, above)
    if has(value, *VORONOI):
        return fields(VORONOI + (["furthest_site"] if getattr(value, "furthest_site", False) else []))
    if has(kind, "find_simplex", "points"):
        return fields(["points", "simplices"])
    if isinstance(value, tuple) and hasattr(value, "_fields"):
        return record(value._fields, value)
    if isinstance(value, abc.Mapping):
        # Dictionaries with the same keys may be the nodes of a graph, which is not followed along every path.
        keys = frozenset(value)
        if keys in above and all(isinstance(key, str) for key in keys):
            return refusal("linked", kind.__name__)
        above += (keys,)
        return {"entries": [items(entry) for entry in value.items()]}
    if has(kind, "columns", "itertuples"):
        if all(name is not None and name not in value.columns for name in value.index.names):
            value = value.reset_index()
        if all(isinstance(name, numbers.Integral) for name in value.columns):
            return items(value.itertuples(index=False, name=None))
        return [record(value.columns, row) for row in value.itertuples(index=False, name=None)]
    if hasattr(kind, "to_dicts"):
        return items(value.to_dicts())
    if has(kind, "iloc", "items") and len(value) and all(isinstance(name, str) for name in value.index):
        return {"entries": [items(entry) for entry in value.items()]}
    dtype = getattr(value, "dtype", None)
    if getattr(dtype, "names", None):
        return items(value) if value.shape else record(dtype.names, [value[name] for name in dtype.names])
    if getattr(dtype, "kind", None) in ("M", "m"):
        return value.astype(str).tolist()
    if hasattr(kind, "tolist"):
        return read(value.tolist(), above)
    if hasattr(kind, "__array__") and not has(value, "x", "y"):
        return read(value.__array__(), above)
    if isinstance(value, (abc.Sequence, abc.Set, abc.ValuesView)):
        return items(value)
    if hasattr(kind, "__float__") and not has(value, "x", "y"):
        try:
            return number(value)
        except TypeError:
            return refusal("opaque", kind.__name__)
    if kind is not types.SimpleNamespace:
        if kind in above:
            return refusal("linked", kind.__name__)
        above += (kind,)
    names = attributes(value)
    if has(kind, "__len__", "__getitem__") and all(name.startswith("_") for name in names):
        return items(value[i] for i in range(len(value)))
    return fields(names) if names else refusal("opaque", kind.__name__)

def serialise(value):
    # An array of two long rows has a point in each column. Rows of four may be segments, unless the array is transposed.
    if has(type(value), "flags", "strides", "dtype", "T") and value.ndim == 2 and value.shape[0] == 2 and value.dtype.kind in "fiu":
        if value.shape[1] > 4 or value.shape[1] == 4 and value.flags.f_contiguous:
            value = value.T
    return envelope(read(value, ()))
`;

const RUN = `lambda value, scope: __import__("builtins").exec(${JSON.stringify(SCRIPT)}, scope) or scope["serialise"](value)`;

export const readInPython = (stop: Stop, expression: string): Promise<Tree> =>
  runScript(stop, `(${RUN})((${expression}\n), {})`, expression);
