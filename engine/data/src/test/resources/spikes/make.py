"""Writes the binary fixtures beside it, with SciPy and h5py. The spike times are made up."""

import h5py
import numpy as np
from scipy.io import savemat
from scipy.sparse import csc_matrix

TRAINS = [np.array([-5.0, 0, 4, 10, 60, 200]), np.array([]), np.array([3.0, 30, 90, 95])]
AGES = ["juvenile", "juvenile", "adult"]


def cell(items):
    array = np.empty(len(items), dtype=object)
    array[:] = items
    return array


savemat("cell.mat", {"trials": cell(TRAINS), "rate": 44100}, do_compression=True)
savemat("single.mat", {"spike_times_s": cell([(t / 1000).astype(np.float32) for t in TRAINS]), "other": np.arange(9)}, oned_as="column")
fields = [("name", object), ("age", object), ("times", object), ("unit", object)]
rows = [("=1+1" if k == 0 else f"u{k}", AGES[k], (t * 1000).astype(np.int32), "us") for k, t in enumerate(TRAINS)]
savemat("struct.mat", {"units": np.array(rows, dtype=fields)})
savemat("two.mat", {"a": cell(TRAINS), "b": np.eye(3)})

with h5py.File("units.nwb", "w") as nwb:
    nwb.attrs.update(nwb_version="2.6.0", neurodata_type="NWBFile", namespace="core")
    nwb["general/subject/age"] = "P50D"
    units = nwb.create_group("units")
    units.attrs.update(neurodata_type="Units", colnames=["spike_times"])
    units["id"] = np.array([7, 8, 9], dtype=np.int64)
    # A long silence first, so that the uint8 index, as PyNWB writes it, passes 127.
    padded = [np.concatenate([-1e6 + 2000.0 * np.arange(130), TRAINS[0]])] + TRAINS[1:]
    times = units.create_dataset("spike_times", data=np.concatenate(padded) / 1000, chunks=(16,), maxshape=(None,), compression="gzip")
    units["spike_times_index"] = np.cumsum([len(t) for t in padded]).astype(np.uint8)
    units["spike_times_index"].attrs["target"] = times.ref

# The same two trains in further layouts. Each is FIRST and LAST of the tests.
FIRST, LAST = TRAINS[0], TRAINS[2]
TIMES, IDS = np.concatenate([FIRST, LAST]), np.array([1] * 6 + [2] * 4)
PADDED = np.array([FIRST, np.concatenate([LAST, [np.nan] * 2])])
RASTER = np.zeros((2, 206), dtype=np.uint8)
RASTER[IDS - 1, (TIMES + 5).astype(int)] = 1
savemat("padded-columns.mat", {"st": PADDED.T})
savemat("two-columns.mat", {"data": np.column_stack([TIMES, IDS])})
savemat("parallel-words.mat", {"rec": {"t": TIMES, "site": cell(["a"] * 6 + ["b"] * 4), "amplitude": np.sqrt(TIMES + 7)}})
savemat("sparse.mat", {"r": csc_matrix(RASTER.T.astype(float)), "time_ms": np.arange(-5.0, 201)})
savemat("level4.mat", {"clusters": IDS.astype(np.int16), "spike_times": TIMES, "unit": "ms"}, format="4")
np.save("padded-rows.npy", PADDED)
with h5py.File("sonata.h5", "w") as sonata:
    sonata["spikes/ra/timestamps"], sonata["spikes/ra/node_ids"] = TIMES, IDS.astype(np.uint64)
    sonata["spikes/ra/timestamps"].attrs["units"] = "ms"


def classed(node, name):
    node.attrs["MATLAB_class"] = np.bytes_(name)
    return node


with h5py.File("v73.mat", "w", userblock_size=512) as mat:
    def stored(name, values, kind="double"):
        return classed(mat.create_dataset("#refs#/" + name, data=values), kind).ref

    empty = classed(mat.create_dataset("#refs#/e", data=np.zeros(2, np.uint64)), "double")
    empty.attrs["MATLAB_empty"] = np.uint8(1)
    trains = [[stored("a", FIRST[:, None])], [empty.ref], [stored("b", LAST[None, :])]]
    classed(mat.create_dataset("trials", data=trains, dtype=h5py.ref_dtype), "cell")
    units = classed(mat.create_group("units"), "struct")
    units.create_dataset("times", data=trains, dtype=h5py.ref_dtype)
    units.create_dataset("unit", data=[[stored("c", np.array([[109], [115]], np.uint16), "char")]] * 3, dtype=h5py.ref_dtype)
with open("v73.mat", "r+b") as mat:
    mat.write(b"MATLAB 7.3 MAT-file".ljust(124) + b"\0\2IM")
savemat("song.not.mat", {"onsets": [[10.0], [50.0]], "offsets": [[40.0], [90.0]], "labels": "aa", "Fs": 32000})
