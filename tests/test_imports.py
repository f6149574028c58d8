"""What can be imported, and with what absent."""

import subprocess
import sys

EACH_FIRST = """
import importlib, pkgutil, sys
import rack.circuit, rack.railway
tops = (rack.circuit, rack.railway)
names = [each.name for top in tops for each in pkgutil.walk_packages(top.__path__, f"{top.__name__}.")]
for name in names:
    for loaded in [each for each in sys.modules if each.startswith("rack")]:
        del sys.modules[loaded]
    importlib.import_module(name)
print(len(names))
"""


def test_each_module_of_the_model_can_be_the_first_to_be_imported():
    done = subprocess.run([sys.executable, "-c", EACH_FIRST], capture_output=True, text=True)
    assert done.stderr == ""
    assert int(done.stdout) > 50
