"""Prints the sounding at a place as x, y and z: once from the WMS and once from the WFS. OWSLib orders the axes."""

import json
import sys

from owslib.wfs import WebFeatureService
from owslib.wms import WebMapService

address, wms_version, wfs_version = sys.argv[1:4]
x, y = map(float, sys.argv[4:6])
box = (x - 1e-7, y - 1e-7, x + 1e-7, y + 1e-7)

wms = WebMapService(address + "wms", version=wms_version)
west, south, east, north = wms["soundings"].boundingBoxWGS84
assert west < x < east and south < y < north and wms["soundings"].timepositions
view = {"layers": ["soundings"], "srs": "EPSG:4326", "bbox": box, "size": (11, 11), "format": "image/png"}
assert wms.getmap(**view).read().startswith(b"\x89PNG")
picked = wms.getfeatureinfo(**view, xy=(5, 5), info_format="application/json")

wfs = WebFeatureService(address + "wfs", version=wfs_version)
found = wfs.getfeature(typename="soundings", bbox=(*box, "urn:ogc:def:crs:EPSG::4326"), outputFormat="application/json")

for answer in picked, found:
    print(*json.loads(answer.read())["features"][0]["geometry"]["coordinates"])
