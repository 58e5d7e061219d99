"""Writes the MATLAB and NWB fixtures beside it, with SciPy and h5py. The spike times are made up."""

import h5py
import numpy as np
from scipy.io import savemat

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
