"""One whole `check`, stage by stage, in this process: python -m tests.benchmarks.stages MODEL.ifc DIR prints JSON."""

import json
import re
import sys
import time
from pathlib import Path

rows = []


def peak_mb():
    if sys.platform == "win32":
        return None
    if sys.platform == "linux":  # its ru_maxrss starts from the parent's peak
        return int(re.search(r"VmHWM:\s*(\d+)", Path("/proc/self/status").read_text())[1]) // 2**10
    import resource

    return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss // (2**20 if sys.platform == "darwin" else 2**10)


def timed(module, name, stage):
    work = getattr(module, name)

    def measured(*arguments, **keywords):
        start = time.process_time()
        result = work(*arguments, **keywords)
        rows.append((stage, time.process_time() - start, peak_mb()))
        return result

    setattr(module, name, measured)


def main(model, folder):
    from bim_composite import batch, cli, ifc, pipeline
    from bim_composite.report import json_file, pdf

    rows.append(("start", time.process_time(), peak_mb()))
    for module, name, stage in (
        (batch, "open_inputs", "open"),
        (ifc, "read", "read"),
        (pipeline, "assemble", "assemble"),
        (pipeline, "idealise", "idealise"),
        (pipeline, "apply_loads", "load"),
        (pipeline, "analyse", "analyse"),
        (pipeline, "design", "design"),
        (ifc, "annotate", "IFC"),
        (pdf, "render", "PDF"),
        (json_file, "render", "JSON"),
    ):
        timed(module, name, stage)
    status = cli.main(["check", model, "-o", folder, "--debug"])
    assert status in (0, 1, 3)
    print(json.dumps([*rows, ("all", time.process_time(), peak_mb())]))


if __name__ == "__main__":
    main(*sys.argv[1:])
