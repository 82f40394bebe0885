"""write_fields.py FOLDER: the field 1.5, -2, 0.25, 8 of the elements a, b, c, d, as each library saves it.

FOLDER/cases.json lists each file with the name to choose, and a note or the cause of its refusal.
"""
import json, sys
from pathlib import Path

import h5py, numpy as np, pandas as pd, polars as pl, xarray as xr

folder, cases = Path(sys.argv[1]), []
phi, labels = np.array([1.5, -2, 0.25, 8]), list("abcd")


def case(file, **more):
    cases.append({"file": file, **more})
    return folder / file


def hdf5(file, items, **more):
    with h5py.File(case(file, **more), "w") as stored:
        stored.update(items)


def frames(file, frame, **more):
    frame.to_parquet(case(f"{file}.parquet", **more))
    frame.to_feather(case(f"{file}.feather", **more))


hdf5("only.h5", {"phi": phi[:, None], "mass": 0.5}, note="in their order")
hdf5("chosen.h5", {"run/phi": phi.astype(">f4"), "run/psi": -phi}, name="run/phi", note="in their order")
hdf5("two.h5", {"phi": phi, "psi": -phi}, cause="name one with --field")
hdf5("wide.h5", {"phi": np.c_[phi, phi]}, cause="one dimension")
hdf5("short.h5", {"phi": phi[:3]}, cause="3 values, and the set has 4")
packing = {"phi": {"dtype": "i2", "scale_factor": 0.25, "add_offset": 1, "_FillValue": -99}}
xr.Dataset({"phi": ("row", phi)}).to_netcdf(case("packed.nc"), encoding=packing)

frame = pd.DataFrame({"label": labels, "psi": -phi, "phi": phi})
frames("plain", frame[["phi"]], note="in their order")
frames("sorted", frame[["phi"]].sort_values("phi"))
frames("sorted-chosen", frame[["psi", "phi"]].sort_values("phi"), name="phi")
frames("labels", frame.sort_values("phi"), name="phi", labelled=True)
frames("index", frame.set_index("label")[["phi"]].sort_values("phi"), labelled=True)
frames("unchosen", frame, cause="say with --field")
frames("absent", frame, name="chi", cause='no column "chi"')
ends = pl.DataFrame({"label": labels, "phi": phi}, {"label": pl.Categorical, "phi": pl.Float32}).reverse()
ends.write_ipc(case("polars.feather", labelled=True))
pl.DataFrame({"phi": [1.5, None, 0.25, 8]}).write_parquet(case("null.parquet", cause='row 2: column "phi" is empty'))

(folder / "cases.json").write_text(json.dumps(cases))
