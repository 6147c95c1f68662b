#!/usr/bin/env python3
"""JSON Lines in and out."""

import json
import random
import subprocess
import unittest

from command import ARCH, LEVEL, CommandTest, command_line

CURVES = json.dumps({"a": ARCH, "b": LEVEL})[1:-1]


class Pairs(CommandTest):
    def test_a_bad_line_does_not_stop_the_others(self) -> None:
        given = (f'{{"id": 1, {CURVES}}}\n{{"id": "cut", "a": [\n\n'
                 f'{{"id": 3, {CURVES}, "eps": -1}}\n[]\n{{{CURVES}, "note": 1}}')
        answers = self.lines("pairs", "-", given=given, status=1)
        self.assertEqual([a["id"] for a in answers], [1, "cut", 3, None, None])
        self.assertEqual([len(a.get("hits", [])) for a in answers], [2, 0, 0, 0, 2])
        self.assertRegex(answers[1]["error"], "^line 2.*bad JSON")
        self.assertRegex(answers[2]["error"], "^line 4.*eps")
        self.assertIn("3 of 5 pairs failed", self.messages)

    def test_ids_come_back_as_they_were_written(self) -> None:
        for name in "123456789012345678901234567890", "1.50", r'"\"\u00e9,"', '{"a": [1, "}"]}':
            answer = self.text("pairs", "-", given=f'{{{CURVES}, "id": {name} }}')
            self.assertTrue(answer.startswith(f'{{"id":{name},"hits"'), answer)

    def test_eps_comes_from_the_line_or_else_the_option(self) -> None:
        near = {"a": ARCH, "b": {"points": [[0, 2.01], [4, 2.01]]}}
        given = json.dumps(near) + "\n" + json.dumps(near | {"eps": 0})
        answers = self.lines("pairs", "-", "--eps", 0.1, given=given)
        self.assertEqual([len(a["hits"]) for a in answers], [1, 0])

    def test_without_b_a_curve_meets_itself(self) -> None:
        loop = {"a": {"points": [[0, 0], [4, 3], [-1, 3], [3, 0]]}}
        (hit,) = self.lines("pairs", "-", given=json.dumps(loop))[0]["hits"]
        self.assert_near([hit["s"] + hit["t"], hit["point"][0]], [1, 1.5])

    def test_plain_lines_are_read_as_the_parser_reads_them(self) -> None:
        draw = random.Random(1)

        def curve() -> dict[str, object]:
            count = draw.randint(2, 6)
            return {"weights": [draw.uniform(0.5, 2) for _ in range(count)],
                    "points": [[draw.uniform(-1, 1), draw.uniform(-1e-5, 1e-5)]
                               for _ in range(count)]}

        pairs = [{"id": i, "a": curve(), "b": curve(), "eps": 1e-15} for i in range(500)]
        plain = self.text("pairs", "-", given="\n".join(map(json.dumps, pairs)))
        self.assertGreater(plain.count("transversal"), 100)
        indented = "\n".join(" " + json.dumps(pair) for pair in pairs)
        self.assertEqual(self.text("pairs", "-", given=indented), plain)

    def test_numbers_that_json_forbids_are_errors(self) -> None:
        for number in "01", "1.", ".5", "+1", "1e", "1e999", "NaN", "-":
            line = f'{{"a": {{"points": [[0, 0], [{number}, 1]]}}}}'
            self.assertIn("bad JSON", self.lines("pairs", "-", given=line, status=1)[0]["error"])

    def test_encodings_and_line_ends_change_nothing(self) -> None:
        text = f'{{"id": "é", {CURVES}}}\n \n' * 1000
        clean = self.text("pairs", "-", given=text)
        for encoding, end in ("utf-8-sig", "\r\n"), ("utf-16", "\r\n"), ("latin-1", "\r"):
            saved = text.replace("\n", end).encode(encoding)
            self.assertEqual(self.text("pairs", "-", given=saved), clean)

    def test_each_line_is_answered_before_the_next_is_sent(self) -> None:
        with subprocess.Popen(command_line("pairs", "-"), text=True, stdin=subprocess.PIPE,
                              stdout=subprocess.PIPE) as process:
            assert process.stdin and process.stdout
            for i in range(3):
                print(f'{{"id": {i}, {CURVES}}}', file=process.stdin, flush=True)
                self.assertEqual(json.loads(process.stdout.readline())["id"], i)

    def test_threads_change_neither_answers_nor_messages(self) -> None:
        given = "".join(f'{{"id": {i}, {CURVES}, "eps": {[1e-9, 1e-30, -1][i % 997 % 3]}}}\n'
                        for i in range(5000))
        for form in "json", "csv", "text":
            runs = [(self.text("pairs", "-", "--format", form, "--threads", threads, given=given,
                               status=1).split(), self.messages) for threads in (1, 3)]
            self.assertTrue(runs[0] == runs[1], form)
            self.assertRegex(self.messages, r"^[^\n]*line 2: warning[^\n]*\n[^\n]*line 3: .*\n$")

    def test_a_json_array_is_refused_once(self) -> None:
        for indent in None, 2:
            given = json.dumps([{"a": ARCH, "b": LEVEL}] * 3, indent=indent)
            self.refused("^[^\n]*one pair on each line[^\n]*\n$", "pairs", "-", given=given)

    def test_csv_has_a_row_for_each_hit_and_error(self) -> None:
        given = f'{{"id": "=1,\\"", {CURVES}}}\n{{"id": 2}}'
        rows = self.rows("pairs", "-", given=given, status=1)
        self.assertEqual([row["id"] for row in rows], ["'=1,\"", "'=1,\"", "2"])
        self.assert_near([float(row["x"]) for row in rows[:2]], [1, 3])
        self.assertIn('needs "a"', rows[2]["error"])


if __name__ == "__main__":
    unittest.main()
