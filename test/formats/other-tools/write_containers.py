"""write_containers.py FOLDER: one causal set, saved with each kind of metadata that changes what its values mean.

FOLDER/cases.json lists each file with the flags to read it, and its abundances or the cause of its refusal.
"""
import json, struct, sys
from pathlib import Path

import h5py, netCDF4, numpy as np, pandas as pd, polars as pl, pyarrow as pa, pyarrow.parquet as pq, xarray as xr

folder, random, cases, n = Path(sys.argv[1]), np.random.default_rng(21), [], 24


def answer(c):
    return {"n": len(c), "abundances": np.bincount((c.astype(int) @ c.astype(int))[c]).tolist()}


def flat(t, *space):
    return t[None] - t[:, None] > np.sqrt(sum((x[None] - x[:, None]) ** 2 for x in space))


# On a grid, so that packing is exact; no pair is null.
t, x = 2 * random.permutation(100)[:n] / 64 + 1, random.permutation(n) * 3 / 61
c, points = flat(t, x), np.column_stack([t, x])
tails, heads = (np.array([f"e{k}" for k in ends]) for ends in np.nonzero(c))
assert (c.any(0) | c.any(1)).all()


def case(name, expected=c, **more):
    """`expected` is a causal matrix, or a pattern for the cause."""
    cases.append({"file": name, **({"cause": expected} if isinstance(expected, str) else answer(expected)), **more})
    return folder / name


def hdf5(name, items, expected=c, attrs={}, block=0, **more):
    with h5py.File(case(name, expected, **more), "w", userblock_size=block) as file:
        for key, values in items.items():
            if isinstance(values, h5py.VirtualLayout):
                file.create_virtual_dataset(key, values)
            else:
                file[key] = values
        for key, values in attrs.items():
            file[key].attrs.update(values)


def virtual(file, name):
    layout = h5py.VirtualLayout(points.shape, "f8")
    layout[:] = h5py.VirtualSource(file, name, points.shape)
    return layout


hdf5("source.h5", {"points": points.astype(">f8")})
hdf5("virtual-here.h5", {"raw": points, "view": virtual(".", "raw")}, datasets=["view"])
hdf5("virtual-chain.h5", {"a": virtual("source.h5", "points"), "b": virtual(".", "a")}, 'data in "source.h5"', datasets=["b"])
hdf5("virtual-lost.h5", {"view": virtual(".", "gone")}, "dataset that is missing")
hdf5("link.h5", {"points": h5py.ExternalLink("source.h5", "points")}, 'data in "source.h5"')
hdf5("linked-y.h5", {"t": t, "x": x, "y": h5py.ExternalLink("source.h5", "y")}, '"y" has its data in "source.h5"')
hdf5("broken-y.h5", {"t": t, "x": x, "y": h5py.SoftLink("/gone")}, '"y" links to a dataset that is missing')
hdf5("other-link.h5", {"points": points, "log": h5py.ExternalLink("log.h5", "/")}, note='ignored "log"')
with h5py.File(case("external.h5", 'external raw data'), "w") as file:
    file.create_dataset("points", data=points, external=[(str(folder / "raw.bin"), 0, points.nbytes)])
hdf5("block.h5", {"points": points}, block=1 << 17)
hdf5("settings.h5", {"points": points, "seed": 7, "run/name": "first", "beta": [0.5]}, note='ignored "beta"')
hdf5("matlab.mat", {"P": points.T, "N": [[n]]}, attrs={"P": {"MATLAB_class": np.bytes_("double")}}, block=512)
with open(folder / "matlab.mat", "r+b") as file:
    file.write(b"MATLAB 7.3 MAT-file")
hdf5("missing.h5", {"t": t, "x": np.where(x == x[4], -999.9, x).astype("f4")}, 'row 5: column "x" is empty', {"x": {"missing_value": -999.9}})
hdf5("invalid.h5", {"t": t, "x": x}, 'column "t" is empty', {"t": {"valid_range": [0, np.median(t)]}})
hdf5("valid.h5", {"t": t, "x": x}, attrs={"t": {"valid_min": 0, "_FillValue": -1.0, "units": "s"}, "x": {"units": "ls"}}, note='units "s", "ls"')
hdf5("degrees.h5", {"eta": t, "theta": x}, "degrees", {"theta": {"units": "degrees"}}, sphere=True)
with h5py.File(case("unfinished.h5", flat(*np.where(np.arange(n) < 20, points.T, -9)), note="fill value"), "w") as file:
    file.create_dataset("points", points.shape, "f8", fillvalue=-9)[:20] = points[:20]


def enum(labels):
    codes = {str(label): code for code, label in enumerate(np.unique(labels))}
    return np.array([codes[label] for label in labels], h5py.enum_dtype(codes, "i2"))


hdf5("enum.h5", {"from": enum(tails), "to": enum(heads)})

eta, theta, phi = random.random((3, n)) * [[3], [np.pi], [2 * np.pi]]
unit = np.array([np.cos(theta), np.sin(theta) * np.cos(phi), np.sin(theta) * np.sin(phi)])
closed = eta[None] - eta[:, None] > np.arccos(np.clip(unit.T @ unit, -1, 1)) + 1e-12
np.savez(case("angles.npz", closed, sphere=True), eta=eta, phi=phi, theta=theta)
hdf5("angles-swapped.h5", {"eta": eta, "phi": theta, "theta": phi}, closed, sphere=True)

frame = pd.DataFrame({"t": t, "x": x})
packing = {"t": {"dtype": "i2", "scale_factor": 1 / 64, "add_offset": 3, "_FillValue": -32768}}
xr.Dataset({"t": ("row", t), "x": ("row", x), "seed": 7}).to_netcdf(case("packed.nc"), encoding=packing)
xr.Dataset({"points": (("t", "x"), points)}).to_netcdf(case("dimensions.nc"))
gap = xr.Dataset({"t": ("row", np.where(t == t[2], np.nan, t)), "x": ("row", x)})
gap.to_netcdf(case("gap.nc", 'row 3: column "t" is empty'), encoding=packing)
for kind in ["f4", "f8", "i2", "u4", "i8"]:
    with netCDF4.Dataset(case(f"unwritten-{kind}.nc", 'row 24: column "x" is empty'), "w") as file:
        file.createDimension("row", n)
        file.createVariable("t", "f8", "row")[:] = t
        file.createVariable("x", kind, "row")[:-1] = x[:-1]
with netCDF4.Dataset(case("unsigned.nc"), "w") as file:
    file.createDimension("row", n), file.createDimension("x", 3)
    file.createVariable("x", "f8", "row")[:] = x
    packed = file.createVariable("t", "i1", "row")
    packed.setncatts({"_Unsigned": "true", "scale_factor": 1 / 64, "add_offset": 1.0})
    packed.set_auto_maskandscale(False)
    packed[:] = ((t - 1) * 64).astype("u1").view("i1")


def frames(name, table, expected=c, **more):
    table = pa.Table.from_pandas(table) if isinstance(table, pd.DataFrame) else table
    pq.write_table(table, case(f"{name}.parquet", expected, **more), row_group_size=10)
    with pa.ipc.new_file(case(f"{name}.feather", expected, **more), table.schema, options=pa.ipc.IpcWriteOptions(compression="lz4")) as file:
        file.write_table(table, max_chunksize=10)


edges = pd.DataFrame({"from": tails, "to": heads})
frames("sorted", pd.DataFrame(points).rename_axis("event").sort_values(0))
frames("levels", pd.DataFrame(points, pd.MultiIndex.from_arrays([np.arange(n) // 5, random.random(n)], names=["run", "key"])))
frames("dated", frame.set_index(pd.date_range("2020-01-01", periods=n, name="saved")))
frames("time-index", frame.set_index("t"))
steps = pd.DataFrame({"x": 3 * t, "y": x}, pd.RangeIndex(0, 2 * n, 2, name="t"))
frames("time-range", steps, flat(2 * np.arange(n), 3 * t, x))
frames("end-index", edges.set_index("from"))
frames("filtered-edges", pd.DataFrame(np.argwhere(c), np.arange(c.sum()) ** 2))
names = [f"e{k}" for k in range(n)]
frames("matrix", pd.DataFrame(c, names, names))
frames("rows-sorted", pd.DataFrame(c, names, names).sort_index(), "sort both alike")
frames("categories", edges.astype("category"))
frames("null", pa.table({"from": [1, 2, None], "to": [2, 3, 4]}), 'row 3: column "from" is empty')
frames("null-category", edges.mask(edges == tails[0]).astype("category"), 'row 1: column "from" is empty')
frames("nested", pa.table({"from": [[0, 0], [0, 1]], "to": [[0, 1], [1, 1]]}), 'column "from" holds .*nested', format="edges")
frames("records", pa.table({"from": [{"id": 0}], "to": [{"id": 1}]}), 'column "from" holds .*nested')
frames("durations", frame.assign(t=pd.to_timedelta(t, "s")), 'column "t" holds .*durations')
frames("decimals", pa.table({"t": pa.array(t).cast(pa.decimal128(12, 6)), "x": x}))
frames("halves", pa.table({"t": t.astype("f2"), "x": x}))
for kind, dtype in [("categorical", pl.Categorical), ("enum", pl.Enum(names))]:
    ends = pl.DataFrame({"from": tails, "to": heads}, {"from": dtype, "to": dtype})
    ends.write_ipc(case(f"polars-{kind}.feather"), compression="zstd")
    ends.write_parquet(case(f"polars-{kind}.parquet"))


def big_endian(data):
    """No library here writes such a file, so the schema in the footer is given that field, in a new vtable."""
    footer = len(data) - 10 - struct.unpack_from("<i", data, len(data) - 10)[0]
    number = lambda code, at: struct.unpack_from(code, data, at)[0]
    root = footer + number("<I", footer)
    slot = root + number("<H", root - number("<i", root) + 6)
    schema = slot + number("<I", slot)
    vtable = schema - number("<i", schema)
    fields, end = bytearray(data[vtable : vtable + number("<H", vtable)]), len(data) - 10
    struct.pack_into("<H", fields, 4, end + len(fields) - schema)
    body = bytearray(data[:end]) + fields + struct.pack("<h", 1)
    struct.pack_into("<i", body, schema, schema - end)
    return body + struct.pack("<i", len(body) - footer) + b"ARROW1"


pd.DataFrame({"t": t.byteswap(), "x": x.byteswap()}).to_feather(folder / "swapped", compression="uncompressed")
case("big-endian.feather", "big-endian").write_bytes(big_endian((folder / "swapped").read_bytes()))
# pyarrow sees the flag, and its advice leads to the set.
pq.write_table(pa.ipc.open_file(folder / "big-endian.feather").read_all(), case("big-endian.parquet"))

np.savez(case("settings.npz", note='ignored "n"'), t=t, n=n, x=x, about={"seed": 1}, name="first")
np.savez(case("telling.npz"), data=points, format="v1", shape="diamond", eta=0.5)
np.savez(case("isolated.npz", f"give --n {n + 2}"), edges=np.argwhere(c), n=n + 2)
np.savez(case("closed.npz", "not flat"), points=points, spacetime="de-sitter")
for k, header in enumerate([
    f"{{'shape': ({n}, 2), 'fortran_order': False, 'descr': '<f8'}}",
    f'{{"descr":"<f8","fortran_order":False,"shape":({n},2,)}} ',
    f"{{ 'fortran_order' : False ,\t'descr' : 'f8' , 'shape' : ( {n}L, 2L ) }}",
]):
    path = case(f"header-{k}.npy")
    path.write_bytes(b"\x93NUMPY\x01\x00" + struct.pack("<H", len(header) + 1) + f"{header}\n".encode() + points.tobytes())
    assert (np.load(path) == points).all()

(folder / "cases.json").write_text(json.dumps(cases))
