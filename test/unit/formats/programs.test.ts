// What real libraries print and save.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { readdirSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { readSource } from "../../../src/cli/sources";
import { readDataset } from "../../../src/formats/read";
import { scratchFolder } from "../../support/folders";
import { NEEDS_PYTHON, python } from "../../support/programs";

const folder = scratchFolder();

const SCRIPT = `
import json, zipfile, numpy as np, pandas as pd, shapefile, shapely.wkb
from shapely.geometry import MultiPoint, Point
points = [(1.5, 2.25), (10.75, 3.5), (4.125, -12.5), (-3.5, 7.75)]
names = ["New York", "Łódź", "San Jose", "Total"]
frame = pd.DataFrame({"name": names, "y": [y for x, y in points], "x": [x for x, y in points]})
def save(name, text): open(name, "w", encoding="utf-8").write(str(text))

save("named-print", frame)
save("named-indexed", frame.set_index(frame.index * 7))
for orient in ["dict", "list", "split", "records", "index", "tight"]: save("named-dict-" + orient, frame.to_dict(orient))
for orient in ["columns", "split", "records", "index", "table"]: frame.to_json("named-json-" + orient, orient=orient)
frame.to_csv("named.csv.gz"); frame.to_csv("named.zip"); frame.to_excel("named.xlsx", startrow=2, startcol=1)
with shapefile.Writer("named", shapefile.POINTZ) as writer:
    writer.field("name", "C")
    for name, (x, y) in zip(names, points): writer.pointz(x, y, 9); writer.record(name)
with zipfile.ZipFile("named-shapefile.zip", "w", zipfile.ZIP_DEFLATED) as archive:
    for ending in ["shp", "shx", "dbf"]: archive.write("named." + ending)

many, each = MultiPoint(points), [Point(p) for p in points]
save("shapely-wkt", many.wkt); save("shapely-wkb", many.wkb_hex); save("shapely-mapping", many.__geo_interface__)
save("shapely-big-endian", "\\n".join(shapely.wkb.dumps(p, hex=True, big_endian=True, srid=4326) for p in each))
save("shapely-column", pd.DataFrame({"pop": [1, 5, 2, 7], "elev": [3, 4, 9, 1], "geometry": [p.wkt for p in each]}))
save("numpy-by-name", dict(zip("abcd", np.array(points)))); np.savez("numpy.npz", points=points)

save("refuse-describe", frame.describe()); save("refuse-describe-turned", frame.describe().T)
save("refuse-correlations", frame[["x", "y"]].corr())
save("refuse-long", pd.DataFrame(np.arange(400.).reshape(-1, 2), columns=["x", "y"]))
save("refuse-array", np.arange(4000.).reshape(-1, 2)); save("refuse-flat", np.arange(4000.))
frame.to_pickle("refuse.pkl")
`;

test("pandas, NumPy, Shapely, openpyxl and pyshp are read, unless they print only a part", NEEDS_PYTHON, async () => {
  execFileSync(python, ["-c", SCRIPT], { cwd: folder });
  const files = readdirSync(folder).filter((name) => !/\.(?:shx|dbf)$/.test(name));
  assert.ok(files.length > 25);
  for (const name of files) {
    const source = await readSource(join(folder, name));
    if (name.startsWith("refuse")) {
      assert.throws(() => readDataset(source), { message: /statistics|left out|cut short|pickle/ }, name);
      continue;
    }
    const { values, labels } = readDataset(source);
    assert.deepEqual([...values], [1.5, 2.25, 10.75, 3.5, 4.125, -12.5, -3.5, 7.75], name);
    if (name.startsWith("named")) assert.deepEqual(labels.values, ["New York", "Łódź", "San Jose", "Total"], name);
  }
});
