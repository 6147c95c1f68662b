"""The examples in the docstrings and in the manual."""
import doctest
import importlib
import os
import pathlib
import pkgutil
import re
import unittest

import bzisect

ROOT = pathlib.Path(__file__).parents[3]


class Examples(unittest.TestCase):
    def test_docstrings(self):
        modules = [bzisect] + [importlib.import_module(f"bzisect.{module.name}")
                               for module in pkgutil.iter_modules(bzisect.__path__)]
        results = [doctest.testmod(module) for module in modules]
        self.assertEqual(sum(result.failed for result in results), 0)
        self.assertGreater(sum(result.attempted for result in results), 10)

    def test_the_manual(self):
        os.chdir(ROOT)
        result = doctest.DocTestRunner()
        text = (ROOT / "docs/python.md").read_text().replace("```", "")
        result.run(doctest.DocTestParser().get_doctest(text, {}, "docs/python.md", None, 0))
        self.assertEqual((result.failures, result.tries > 10), (0, True))

    def test_the_readme(self):
        block, = re.findall(r"```python\n(.*?)```", (ROOT / "README.md").read_text(), re.S)
        exec(block, {})


if __name__ == "__main__":
    unittest.main()
