"""Answers each line of JSON with another: checks an ONNX file, and runs it on some feeds."""

import json
import sys
import time
from typing import Any

import numpy as np
import onnx
import onnxruntime  # type: ignore[import-untyped]
from numpy.typing import NDArray


def as_list(output: NDArray[Any]) -> object:
    """JSON has no NaN, so it becomes null."""
    if output.dtype.kind == "f":
        output = np.ma.masked_where(np.isnan(output), output)
    return output.tolist()


def run(
    session: onnxruntime.InferenceSession, feed: dict[str, list[str]]
) -> dict[str, Any]:
    texts = {name: np.array(cells, dtype=object) for name, cells in feed.items()}
    started = time.process_time()
    try:
        outputs = session.run(None, texts)
    # onnxruntime's errors share no narrower class.
    except Exception as error:  # noqa: BLE001
        return {"error": str(error)}
    seconds = time.process_time() - started
    return {"outputs": [as_list(output) for output in outputs], "seconds": seconds}


def answer(path: str, feeds: list[dict[str, list[str]]]) -> dict[str, Any]:
    onnx.checker.check_model(path, full_check=True)
    options = onnxruntime.SessionOptions()
    options.intra_op_num_threads = 1
    session = onnxruntime.InferenceSession(path, options)
    return {
        "inputs": [port.name for port in session.get_inputs()],
        "outputs": [port.name for port in session.get_outputs()],
        "metadata": session.get_modelmeta().custom_metadata_map,
        "runs": [run(session, feed) for feed in feeds],
    }


# Refused cells are expected, and are in the answers.
onnxruntime.set_default_logger_severity(4)
for line in sys.stdin.buffer:
    try:
        reply = answer(**json.loads(line))
    except Exception as error:  # noqa: BLE001
        reply = {"error": str(error)}
    print(json.dumps(reply), flush=True)
