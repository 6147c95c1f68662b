#!/usr/bin/env python3
"""The shaded plot of surfaces, and their scenes as OBJ."""

import math
import unittest
from xml.etree import ElementTree

from command import DATA, CommandTest

PROBES, TORUS = DATA / "probes.json", DATA / "torus.json"
SADDLE = {"points": [[[0, 0, 0], [2, 0, 0]], [[0, 2, 0], [2, 2, 4]]]}  # z = x y
RAY = {"ray": {"from": [1, 1, 5], "direction": [0, 0, -1]}}

Element = list[list[float]]


def off_torus(point: list[float]) -> float:
    return abs(math.hypot(math.hypot(point[0], point[1]) - 5, point[2]) - 2)


class Plot(CommandTest):
    def groups(self) -> dict[str | None, ElementTree.Element]:
        return {g.get("class"): g for g in ElementTree.parse(self.folder / "plot.svg").getroot()}

    def test_the_manuals_picture_has_a_mark_for_each_hit(self) -> None:
        self.text("intersect", PROBES, TORUS, "--plot", "plot.svg")
        groups = self.groups()
        self.assertEqual([len(groups[k]) for k in ("transversal", "tangent", "overlap")], [4, 1, 1])
        self.assertGreater(len({face.get("fill") for face in groups["shaded"]}), 20)
        kept = ElementTree.parse(DATA.parent / "docs/images/surfaces.svg").getroot()
        self.assertEqual("".join(self.plotted()).split(), "".join(kept.itertext()).split())

    def test_a_nearest_point_is_marked_at_both_ends(self) -> None:
        self.text("nearest", {"point": [9, 0, 0]}, TORUS, "--plot", "plot.svg")
        self.assertEqual(len(self.groups()["gaps"]), 2)

    def test_a_surface_of_any_size_is_drawn_with_finite_numbers(self) -> None:
        for size in 0, 1e-300, 1e300:
            patch = {"points": [[[x * size, y * size, x * y * size] for x in (-1, 1)]
                                for y in (-1, 1)]}
            self.text("intersect", {"points": [[0, 0, -size], [0, 0, size]]}, patch,
                      "--plot", "plot.svg")
            self.assertNotRegex((self.folder / "plot.svg").read_text(), "(?i)nan|inf|null")


class Obj(CommandTest):
    def objects(self, *arguments: object) -> dict[str, list[Element]]:
        """The vertices of each face, line or point, by its object's name."""
        vertices: Element = []
        found: dict[str, list[Element]] = {}
        for key, *rest in map(str.split, self.text(*arguments, "--format", "obj").splitlines()):
            if key == "o":
                elements = found.setdefault(rest[0], [])
            elif key == "v":
                vertices.append([float(x) for x in rest])
            else:
                elements.append([vertices[int(i) - 1] for i in rest])
        return found

    def test_the_mesh_is_within_the_tolerance_and_the_points_are_the_hits(self) -> None:
        scene = self.objects("intersect", PROBES, TORUS, "--tolerance", 0.05)
        for face in scene["B_0"]:
            self.assertLess(max(map(off_torus, face)), 1e-13)
            self.assertLess(off_torus([sum(axis) / 4 for axis in zip(*face)]), 0.05)
        self.assertEqual([point for (point,) in scene["transversal_hits"]],
                         [hit["point"] for hit in self.hits(PROBES, TORUS) if hit["crosses"]])
        (overlap,) = scene["overlap_5"]
        self.assert_near([overlap[0], overlap[-1]], [[0, -6.2, 1.6], [6.2, 0, 1.6]])

    def test_a_ray_is_cut_to_the_scene_and_passes_its_hit(self) -> None:
        scene = self.objects("intersect", RAY, SADDLE)
        (ray,) = scene["A_0"]
        self.assertTrue(5 >= ray[0][2] > 1 > ray[-1][2])
        self.assert_near(scene["transversal_hits"], [[[1, 1, 1]]])

    def test_split_gives_a_part_on_each_side(self) -> None:
        scene = self.objects("split", {"points": [[1, 1, 0], [1, 1, 4]]}, SADDLE)
        self.assert_near([scene["part_0"], scene["part_1"]],
                         [[[[1, 1, 0], [1, 1, 1]]], [[[1, 1, 1], [1, 1, 4]]]])


if __name__ == "__main__":
    unittest.main()
