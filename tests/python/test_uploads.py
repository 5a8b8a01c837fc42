"""Files from memory, the root folder and the memory limit, on each kind of reader."""
import io
import json
import struct
import zipfile

import hither
import numpy as np
import pytest
from conftest import BUNNY, command, run

CORNERS = struct.pack("<9f", 0, 0, 0, 1, 0, 0, 0, 1, 0)
RED = hither.encode_png(np.array([[[255, 0, 0]]], np.uint8))
OBJ = "v 0 0 0\nv 1 0 0\nv 0 1 0\nvt 0 0\nusemtl m\nf 1/1 2/1 3/1\n"
DAE = """<COLLADA xmlns="http://www.collada.org/2005/11/COLLADASchema" version="1.4.1">
<library_images><image id="i"><init_from>%s</init_from></image></library_images>
<library_effects><effect id="e"><profile_COMMON><technique sid="t"><lambert><diffuse>
<texture texture="i" texcoord="uv"/></diffuse></lambert></technique></profile_COMMON></effect>
</library_effects><library_materials><material id="m"><instance_effect url="#e"/></material>
</library_materials><library_geometries><geometry id="g"><mesh><source id="p">
<float_array id="a" count="9">0 0 0 1 0 0 0 1 0</float_array><technique_common>
<accessor source="#a" count="3" stride="3"><param name="X" type="float"/>
<param name="Y" type="float"/><param name="Z" type="float"/></accessor></technique_common></source>
<vertices id="v"><input semantic="POSITION" source="#p"/></vertices>
<triangles count="1" material="s"><input semantic="VERTEX" source="#v" offset="0"/>
<input semantic="TEXCOORD" source="#p" offset="0"/><p>0 1 2</p></triangles></mesh></geometry>
</library_geometries><library_visual_scenes><visual_scene id="w"><node><instance_geometry url="#g">
<bind_material><technique_common><instance_material symbol="s" target="#m"/></technique_common>
</bind_material></instance_geometry></node></visual_scene></library_visual_scenes>
<scene><instance_visual_scene url="#w"/></scene></COLLADA>"""


def gltf(buffer, image=None):
    primitive = {"attributes": {"POSITION": 0}}
    document = {
        "asset": {"version": "2.0"}, "scenes": [{"nodes": [0]}], "nodes": [{"mesh": 0}],
        "meshes": [{"primitives": [primitive]}], "buffers": [{"uri": buffer, "byteLength": 36}],
        "bufferViews": [{"buffer": 0, "byteLength": 36}],
        "accessors": [{"bufferView": 0, "componentType": 5126, "count": 3, "type": kind}
                      for kind in ("VEC3", "VEC2")]}
    if image:
        primitive.update(material=0, attributes={"POSITION": 0, "TEXCOORD_0": 1})
        document.update(images=[{"uri": image}], textures=[{"source": 0}],
                        materials=[{"pbrMetallicRoughness": {"baseColorTexture": {"index": 0}}}])
    return json.dumps(document)


def three_mf():
    file = io.BytesIO()
    with zipfile.ZipFile(file, "w") as package:
        package.writestr("_rels/.rels", """<Relationships
            xmlns="http://schemas.openxmlformats.org/package/2006/relationships">
            <Relationship Id="r" Target="/3D/3dmodel.model"
            Type="http://schemas.microsoft.com/3dmanufacturing/2013/01/3dmodel"/>
            </Relationships>""")
        package.writestr("3D/3dmodel.model", """<model
            xmlns="http://schemas.microsoft.com/3dmanufacturing/core/2015/02"><resources>
            <object id="1"><mesh><vertices><vertex x="0" y="0" z="0"/><vertex x="1" y="0" z="0"/>
            <vertex x="0" y="1" z="0"/></vertices><triangles><triangle v1="0" v2="1" v3="2"/>
            </triangles></mesh></object></resources><build><item objectid="1"/></build></model>""")
    return file.getvalue()


MODELS = {
    "a.obj": OBJ.encode(), "a.stl": bytes(80) + b"\1\0\0\0" + bytes(12) + CORNERS + bytes(2),
    "a.ply": b"ply\nformat ascii 1.0\nelement vertex 3\nproperty float x\nproperty float y\n"
             b"property float z\nelement face 1\nproperty list uchar int vertex_indices\n"
             b"end_header\n0 0 0\n1 0 0\n0 1 0\n3 0 1 2\n",
    "a.3mf": three_mf(), "a.dae": (DAE % "red.png").encode(), "a.gltf": gltf("a.bin").encode()}
BESIDE = {"red.png": RED, "a.bin": CORNERS}

# A file that names another: its name, its text for a given path, and the other.
LINKS = [
    ("a.scene", lambda path: f'object {{ mesh "{path}" }}', "b.stl", MODELS["a.stl"]),
    ("a.scene", lambda path: f'include "{path}"', "b.scene", b"object { mesh cube }"),
    ("a.scene", lambda path: f'material m {{ texture "{path}" }}', "b.png", RED),
    ("a.scene", lambda path: f'environment {{ file "{path}" }}', "b.png", RED),
    ("a.obj", lambda path: f"mtllib {path}\n{OBJ}", "b.mtl", b"newmtl m\nKd 1 0 0\n"),
    ("a.gltf", gltf, "b.bin", CORNERS), ("a.gltf", lambda path: gltf("a.bin", path), "b.png", RED),
    ("a.dae", lambda path: DAE % path, "b.png", RED)]


@pytest.mark.filterwarnings("ignore:.*material")
@pytest.mark.parametrize("name", MODELS)
def test_each_format_is_the_same_from_memory_and_keeps_the_limits(name, tmp_path):
    for path, contents in {**BESIDE, name: MODELS[name]}.items():
        (tmp_path / path).write_bytes(contents)
    from_disk = hither.load(tmp_path / name, root=tmp_path, memory_limit=200 << 20)
    from_memory = hither.load(MODELS[name], name=name, files=BESIDE)
    assert from_memory.triangles == 1
    assert np.array_equal(from_memory.render((16, 16)), from_disk.render((16, 16)))
    (tmp_path / "root").mkdir()
    with pytest.raises(hither.Error, match="inside the root"):
        hither.load(tmp_path / name, root=tmp_path / "root")
    with pytest.raises(hither.Error, match="memory limit"):
        hither.load(tmp_path / name, memory_limit=5000).render((16, 16))


@pytest.mark.filterwarnings("ignore:.*material", "error:.*cannot read")
@pytest.mark.parametrize("name, naming, other, contents", LINKS,
                         ids=[f"{link[0]}-{link[2]}" for link in LINKS])
def test_nothing_outside_the_root_is_read(name, naming, other, contents, tmp_path):
    root, outside = tmp_path / "up", tmp_path / "upper"
    root.mkdir()
    outside.mkdir()
    (root / "a.bin").write_bytes(CORNERS)
    (outside / other).write_bytes(contents)
    (root / "door").symlink_to(outside)
    (root / f"link-{other}").symlink_to(outside / other)
    for path in (f"../upper/{other}", f"{outside}/{other}", f"door/{other}", f"link-{other}"):
        (root / name).write_text(naming(path))
        hither.load(root / name, root=tmp_path)
        with pytest.raises((hither.Error, hither.SceneWarning), match="inside the root"):
            hither.load(root / name, root=root)
    with pytest.raises((hither.Error, hither.SceneWarning), match="among those given"):
        hither.load(naming(f"{outside}/{other}").encode(), name=name, files={"a.bin": CORNERS})
    hither.load(naming(f"sub/{other}").encode(), name=f"dir/{name}",
                files={f"dir/sub/{other}": contents, "dir/a.bin": CORNERS})


def test_the_helper_reads_dracos_buffer_from_memory_and_not_from_outside(tmp_path):
    (tmp_path / "a.ply").write_bytes(MODELS["a.ply"])
    run("draco_encoder", "-i", tmp_path / "a.ply", "-o", tmp_path / "a.bin")
    packed, document = (tmp_path / "a.bin").read_bytes(), json.loads(gltf(f"{tmp_path}/a.bin"))
    document["buffers"][0]["byteLength"] = document["bufferViews"][0]["byteLength"] = len(packed)
    document["accessors"] = [{"componentType": 5126, "count": 3, "type": "VEC3"}]
    document["meshes"][0]["primitives"][0]["extensions"] = {
        "KHR_draco_mesh_compression": {"bufferView": 0, "attributes": {"POSITION": 0}}}
    text = json.dumps(document).encode()
    assert hither.load(text, name="a.gltf", files={f"{tmp_path}/a.bin": packed}).triangles == 1
    with pytest.raises(hither.Error, match="among those given"):
        hither.load(text, name="a.gltf")


def test_the_limit_holds_while_drawing_and_does_not_creep():
    text = 'material m { texture "t.png" }; object { mesh cube; material m }'
    files = {"t.png": np.zeros((2048, 2048), np.uint8)}
    with pytest.raises(hither.Error, match="memory limit of 4 MiB"):
        hither.parse(text, files=files, memory_limit=4 << 20).render((2048, 2048))
    scene = hither.load(BUNNY, memory_limit=40 << 20)
    for turn in range(100):
        assert scene.render((16, 16), orbit=(turn, 0), transforms={0: np.eye(4)}).any()


def test_the_commands_have_both_flags(tmp_path):
    (tmp_path / "a.scene").write_text(f'object {{ mesh "{BUNNY}" }}')
    for words in (["check"], ["render", "--size", "8x8", "-o", tmp_path / "a.png"]):
        words.append(tmp_path / "a.scene")
        assert b"inside the root" in command(*words, "--root", tmp_path, status=1).stderr
        assert b"limit of 1 MiB" in command(*words, "--memory-limit", 1, status=1).stderr
        command(*words, "--root", "/", "--memory-limit", 100)
