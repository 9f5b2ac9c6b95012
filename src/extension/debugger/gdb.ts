// Serialises a value in GDB's own Python, which sees the true types and the pretty-printers.
// Adapters do not pass a command's output back, so the answer comes through a temporary pretty-printer: it
// prints one random integer as the serialised value, and the adapter is asked to evaluate that integer.
import { opened, PYTHON_HELPERS } from "./envelope";
import { GROWABLE } from "./layouts";
import { cannotEvaluate, type Stop } from "./stop";
import { DEEPEST, isCompound, LONGEST, type Tree } from "./tree";

const SCRIPT = String.raw`${PYTHON_HELPERS}
import gdb, itertools, re

def is_a(name, pattern):
    return re.match(r"std::(?:__\w+::)?(?:%s)<" % pattern, name)

def elements(pointer, count, above):
    if not 0 <= count <= ${LONGEST}:
        return refusal("large", count)
    return [read(pointer[i], above, True) for i in range(count)]

def members(value):
    """The name and value of each data member, with those of base classes and of anonymous members."""
    for field in value.type.strip_typedefs().fields():
        if not hasattr(field, "bitpos") or field.artificial:
            continue
        part = value[field]
        is_container = field.is_base_class and re.match("std::|Eigen::", field.name) and field.type.sizeof > 1
        if (field.is_base_class or not field.name) and not is_container:
            yield from members(part)
        else:
            yield field.name, part

def read_pointer(value, kind, above, is_element):
    target = kind.target().strip_typedefs()
    if target.name == "char":
        return value.string(errors="replace") if int(value) else None
    is_reference = re.match("&|alloc::boxed::Box<", kind.name or "")
    is_record = target.code == gdb.TYPE_CODE_STRUCT
    if is_reference or is_element and is_record:
        return read(value.dereference(), above) if int(value) else None
    if not above and re.match(${JSON.stringify(GROWABLE.source)}, target.name or ""):
        tree = read(value.dereference(), above)
        if not isinstance(tree, list) or all(isinstance(one, (list, dict)) for one in tree):
            return tree
    return refusal("pointer", value.type)

def read_eigen(value, name, above):
    shape = re.match(r"Eigen::(?:Matrix|Array)<.*, (-?\d+), (-?\d+), (\d+), -?\d+, -?\d+>$", name)
    if not shape:
        return refusal("view", name)
    rows, columns, options = map(int, shape.groups())
    storage, is_vector = value["m_storage"], 1 in (rows, columns)
    # A type such as Matrix2Xd, which grows only in columns, has a point in each column.
    by_columns = columns < 0 < rows
    rows = int(storage["m_rows"]) if rows < 0 else rows
    columns = int(storage["m_cols"]) if columns < 0 else columns
    data = storage["m_data"]
    is_pointer = data.type.strip_typedefs().code == gdb.TYPE_CODE_PTR
    flat = elements(data if is_pointer else data["array"], rows * columns, above)
    if is_vector or not isinstance(flat, list):
        return flat
    # The lowest bit of the options is set when the matrix is stored by row.
    table = [flat[i * columns:(i + 1) * columns] if options & 1 else flat[i::rows] for i in range(rows)]
    return [list(column) for column in zip(*table)] if by_columns else table

def read_printed(printer, name, above):
    hint = printer.display_hint() if hasattr(printer, "display_hint") else None
    if hint == "string":
        text = printer.to_string()
        if hasattr(text, "encoding") and hasattr(text, "length"):
            return text.value().string(errors="replace", length=text.length) if text.length else ""
        return str(text)
    if not hasattr(printer, "children") or is_a(name, "variant"):
        return refusal("opaque", name)
    children = list(itertools.islice(printer.children(), ${LONGEST} + 1))
    if len(children) > ${LONGEST}:
        return refusal("large", name)
    if is_a(name, "unique_ptr|shared_ptr|weak_ptr"):
        pointer = children[0][1]
        if re.match(r"[^,]*\[\]", name):
            return refusal("pointer", name)
        return read(pointer.dereference(), above) if int(pointer) else None
    if re.match("alloc::(?:rc::Rc|sync::Arc)<", name):
        return read(children[0][1], above)
    if hint == "map" or all(re.match(r"\[?\d+\]?$", key) for key, _ in children):
        parts = [read(part, above, True) for _, part in children]
        return {"entries": list(zip(parts[::2], parts[1::2]))} if hint == "map" else parts
    return {"fields": [[key, read(part, above)] for key, part in children]}

def read_structure(value, kind, above):
    name = kind.name or ""
    if name.startswith("Eigen::"):
        return read_eigen(value, name, above)
    if is_a(name, "pair"):
        return [read(value[part], above) for part in ("first", "second")]
    if name.startswith("std::optional<"):
        payload = value["_M_payload"]
        return read(payload["_M_payload"]["_M_value"], above) if payload["_M_engaged"] else None
    if name.startswith("core::option::Option<"):
        some = dict(members(value)).get("Some")
        return None if some is None else read(some["__0"], above)
    if re.match(r"&(?:mut )?\[|alloc::boxed::Box<\[", name):
        return elements(value["data_ptr"], int(value["length"]), above)
    is_library = re.match("(?:std|__gnu_cxx|alloc|core)::|&str$", name)
    printer = gdb.default_visualizer(value)
    if printer is not None and is_library and not is_a(name, "array|complex"):
        return read_printed(printer, name, above)
    parts = list(members(value))
    if is_a(name, "array|complex") and parts:
        inner = [read(part, above) for _, part in parts]
        return inner[0] if len(inner) == 1 else inner
    if is_a(name, "vector") and not name.startswith("std::vector<bool") and "_Vector_base" in kind.fields()[0].name:
        start, finish = value["_M_impl"]["_M_start"], value["_M_impl"]["_M_finish"]
        return elements(start, int(finish - start), above)
    if is_library:
        return refusal("formatters", name)
    if printer is not None and hasattr(printer, "children"):
        return read_printed(printer, name, above)
    if name and name in above:
        return refusal("linked", name)
    trees = [[key, read(part, above + (name,))] for key, part in parts]
    # Rust names the members of a tuple __0, __1 and so on. A sole base class that is a container has "<" in its name.
    if trees and all(re.match(r"__\d+$", key) for key, _ in trees) or len(trees) == 1 and "<" in trees[0][0]:
        return trees[0][1] if len(trees) == 1 else [tree for _, tree in trees]
    return {"fields": trees}

def read(value, above, is_element=False):
    if not isinstance(value, gdb.Value):
        return value
    kind = value.type.strip_typedefs().unqualified()
    code = kind.code
    try:
        if code == gdb.TYPE_CODE_FLT:
            return number(value)
        if code == gdb.TYPE_CODE_BOOL:
            return bool(value)
        if code in (gdb.TYPE_CODE_ENUM, gdb.TYPE_CODE_CHAR) or kind.name == "char":
            return str(value).split("'")[1] if "'" in str(value) else str(value)
        if code == gdb.TYPE_CODE_INT:
            return int(value)
        if code in (gdb.TYPE_CODE_REF, gdb.TYPE_CODE_RVALUE_REF):
            return read(value.referenced_value(), above, is_element)
        if len(above) > ${DEEPEST}:
            return refusal("linked", kind)
        if code == gdb.TYPE_CODE_PTR:
            return read_pointer(value, kind, above, is_element)
        above += (None,)
        if code == gdb.TYPE_CODE_COMPLEX and value.address is not None:
            return elements(value.address.cast(kind.target().pointer()), 2, above)
        if code == gdb.TYPE_CODE_ARRAY:
            low, high = kind.range()
            if kind.target().strip_typedefs().name == "char":
                return value.string(errors="replace")
            if high < low and kind.target().sizeof and "[]" in str(kind):
                return refusal("pointer", kind)
            return [read(value[i], above, True) for i in range(low, high + 1)]
        if code in (gdb.TYPE_CODE_STRUCT, gdb.TYPE_CODE_UNION):
            return read_structure(value, kind, above)
        return refusal("opaque", kind)
    except Exception as error:
        return refusal("unavailable", error)

def answer():
    # GDB otherwise refuses an array of over 64 KB.
    limit = gdb.parameter("max-value-size")
    gdb.execute("set max-value-size %d" % (64 << 20))
    try:
        return envelope(read(gdb.parse_and_eval(EXPRESSION), ()))
    except Exception as error:
        return envelope(refusal("unavailable", error))
    finally:
        gdb.execute("set max-value-size %s" % (limit if limit and limit > 0 else "unlimited"))

class Courier:
    name, enabled, text = "orderk%d" % TOKEN, True, None

    def __call__(self, value):
        is_integer = value.type.code == gdb.TYPE_CODE_INT and value.address is None and not value.is_optimized_out
        return self if is_integer and int(value) == TOKEN else None

    def to_string(self):
        # The adapter has selected its frame by now.
        if self.text is None:
            self.text = answer()
        return self.text

    def remove(self):
        gdb.pretty_printers.remove(self)
        self.text = ""

gdb.pretty_printers.insert(0, Courier())
`;

/** How each adapter marks an expression as a command for GDB. */
const COMMAND_MARKS = new Map([
  ["gdb", ">"],
  ["gdbtarget", ">"],
  ["cppdbg", "-exec "],
]);

/** Microsoft's adapter reads `p,5` as five elements, where GDB would see the comma operator. */
const FORMAT_SPECIFIER = /,\s*\[?\w+\]?$/;

/** In hexadecimal, the code passes unchanged through the quoting of the adapter and of GDB. */
function pythonCommand(code: string): string {
  const digits = Array.from(new TextEncoder().encode(code), (byte) => byte.toString(16).padStart(2, "0"));
  return `python exec(bytes.fromhex('${digits.join("")}'), {})`;
}

/** The value of an expression, or undefined if the adapter does not drive a GDB that has Python. */
export async function readInGdb(stop: Stop, expression: string): Promise<Tree | undefined> {
  const mark = COMMAND_MARKS.get(stop.type);
  if (mark === undefined || FORMAT_SPECIFIER.test(expression)) return undefined;
  const run = (code: string): Promise<unknown> => stop.attempt(mark + pythonCommand(code), "repl");
  // Every language that GDB knows can write an integer below 2^31.
  const token = 2 ** 30 + Math.floor(Math.random() * 2 ** 30);
  if ((await run(`TOKEN, EXPRESSION = ${token}, ${JSON.stringify(expression)}\n${SCRIPT}`)) instanceof Error)
    return undefined;
  const answer = await stop.attempt(String(token));
  await run(
    `import gdb\nfor one in list(gdb.pretty_printers):\n  if getattr(one, "name", "") == "orderk${token}": one.remove()`,
  );
  stop.check();
  const tree = answer instanceof Error ? undefined : opened(answer.value, expression);
  if (tree && isCompound(tree) && "refused" in tree && tree.refused === "unavailable")
    throw cannotEvaluate(expression, tree.detail);
  return tree;
}
