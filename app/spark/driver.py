"""Riparian's Spark driver. It knows nothing of CSV or forests.

It answers the requests of driver.ts, a line of JSON each, on a socket in the job's
folder. A task writes its partition to a file, and runs task.cjs on it.
"""

from __future__ import annotations

import json
import os
import re
import shutil
import socket
import struct
import subprocess
import sys
import tempfile
from collections.abc import Iterable, Iterator
from concurrent.futures import ThreadPoolExecutor, wait
from functools import partial
from itertools import islice
from pathlib import Path
from threading import Thread
from typing import Any

from pyspark import Accumulator, Broadcast, SparkContext, SparkFiles

Json = dict[str, Any]
JavaObject = Any
Record = tuple[int, bytes]

RECORD_HEADER = "<iI"
LINES_PER_WRITE = 10_000
FILES_AT_ONCE = 16
REPORT_SECONDS = 0.25


def failure(**facts: object) -> RuntimeError:
    """failures.ts finds this in Spark's account of a failed job."""
    return RuntimeError("riparian-failure " + json.dumps(facts))


def write_records(path: Path, records: Iterable[Record]) -> None:
    with path.open("wb") as file:
        for key, value in records:
            file.write(struct.pack(RECORD_HEADER, key, len(value)) + value)


def read_records(path: Path) -> Iterator[Record]:
    with path.open("rb") as file:
        while header := file.read(struct.calcsize(RECORD_HEADER)):
            key, length = struct.unpack(RECORD_HEADER, header)
            yield key, file.read(length)


def write_lines(path: Path, lines: Iterator[bytes], newline: bytes) -> int:
    count = 0
    with path.open("wb") as file:
        while batch := list(islice(lines, LINES_PER_WRITE)):
            # Spark puts U+FFFD for what is not UTF-8. Such rows must be rejected.
            text = newline.join(batch).replace("\ufffd".encode(), b"\xff")
            file.write(text + newline)
            count += len(batch)
    return count


def check_node(node: str, oldest: int) -> None:
    version = None
    if shutil.which(node):
        version = subprocess.run(
            [node, "--version"], capture_output=True, check=False
        ).stdout
    major = re.match(rb"v(\d+)", version or b"")
    if not major or int(major[1]) < oldest:
        found = version.decode(errors="replace").strip() if version else None
        raise failure(cause="node", host=socket.gethostname(), node=node, found=found)


def run_task(
    request: Json,
    setup: Broadcast[bytes],
    done: Accumulator[int],
    first: int,
    partition: int,
    rows: Iterator[Any],
) -> Iterator[Record]:
    task = first + partition
    if task not in request["tasks"]:
        return
    check_node(request["node"], request["oldestNode"])
    scratch = os.environ["SPARK_LOCAL_DIRS"].split(",")[0]
    with tempfile.TemporaryDirectory(dir=scratch) as name:
        folder, lines = Path(name), 0
        (folder / "setup").write_bytes(setup.value)
        if request["newline"]:
            lines = write_lines(folder / "input", rows, request["newline"].encode())
        else:
            write_records(folder / "input", rows)
        script = SparkFiles.get("task.cjs")
        command = [request["node"], script, name, str(task), str(lines)]
        ended = subprocess.run(
            command, stdin=subprocess.DEVNULL, capture_output=True, check=False
        )
        if ended.returncode != 0:
            raise failure(
                cause="exit",
                host=socket.gethostname(),
                status=ended.returncode,
                said=ended.stdout.decode(errors="replace"),
                log=ended.stderr.decode(errors="replace")[-2000:],
            )
        yield from read_records(folder / "output")
    done.add(1)


class Driver:
    def __init__(self, folder: Path) -> None:
        self.folder = folder
        self.spark: Any = SparkContext(appName="Riparian")
        self.spark.addFile(str(folder / "task.cjs"))
        self.hadoop = self.spark._jvm.org.apache.hadoop
        self.settings = self.spark._jsc.hadoopConfiguration()
        self.collections: dict[str, Any] = {}
        self.done = self.spark.accumulator(0)

    def version(self, request: Json) -> str:
        return str(self.spark.version)

    def find(self, request: Json) -> list[Json]:
        path = self.hadoop.fs.Path(request["location"])
        system = path.getFileSystem(self.settings)

        def describe(status: JavaObject, depth: int) -> Json:
            entry = {"path": status.getPath().toString(), "bytes": status.getLen()}
            if not status.isDirectory():
                return entry
            # Below the first, only the folders that Spark makes for partitions.
            is_read = depth == 0 or "=" in status.getPath().getName()
            inside = system.listStatus(status.getPath()) if is_read else []
            return {**entry, "inside": [describe(each, depth + 1) for each in inside]}

        if system.exists(path):
            return [describe(system.getFileStatus(path), 0)]
        return [describe(status, 0) for status in system.globStatus(path) or []]

    def fetch_openings(self, request: Json) -> None:
        codecs = self.hadoop.io.compress.CompressionCodecFactory(self.settings)

        def fetch(location: str, copy: str) -> None:
            path = self.hadoop.fs.Path(location)
            stream = path.getFileSystem(self.settings).open(path)
            codec = codecs.getCodec(path)
            stream = codec.createInputStream(stream) if codec else stream
            Path(copy).write_bytes(stream.readNBytes(request["bytes"]))
            stream.close()

        with ThreadPoolExecutor(FILES_AT_ONCE) as pool:
            list(pool.map(fetch, request["paths"], request["copies"]))

    def split(self, request: Json) -> list[Json]:
        least = "mapreduce.input.fileinputformat.split.minsize"
        self.settings.set(least, str(request["splitBytes"]))
        self.settings.set("textinputformat.record.delimiter", request["newline"])
        # Hadoop reads these as a list of patterns. Other files that match get no task.
        patterns = [re.sub(r"[,*{}\[\]\\]", "?", path) for path in request["paths"]]
        lines = self.spark.textFile(
            ",".join(dict.fromkeys(patterns)), request["splits"], use_unicode=False
        )
        self.collections[request["name"]] = lines
        splits = [part.inputSplit().value() for part in lines._jrdd.partitions()]
        return [
            {
                "path": s.getPath().toString(),
                "start": s.getStart(),
                "bytes": s.getLength(),
            }
            for s in splits
        ]

    def run(self, request: Json) -> None:
        """Records with the key -1 are results. The others are shuffled by their key."""
        source = self.collections[request["from"]]
        setup = self.spark.broadcast((self.folder / "setup").read_bytes())
        work = partial(run_task, request, setup, self.done)
        # Tasks past the last partition read the partitions again.
        firsts = range(0, max(request["tasks"]) + 1, source.getNumPartitions())
        rounds = [source.mapPartitionsWithIndex(partial(work, n)) for n in firsts]
        records = self.spark.union(rounds) if len(rounds) > 1 else rounds[0]
        wanted = request["tasks"]
        if into := request.get("into"):
            wanted = [into["partitions"]]
            records = records.partitionBy(into["partitions"] + 1, int)
            self.collections[into["name"]] = records
        results = self.spark.runJob(records, iter, wanted)
        write_records(self.folder / "results", results)

    def status(self) -> Json:
        tracker = self.spark.statusTracker()
        stages = map(tracker.getStageInfo, tracker.getActiveStageIds())
        running = [stage.numActiveTasks for stage in stages if stage]
        return {"done": self.done.value, "waiting": bool(running) and not any(running)}


def serve(folder: Path) -> None:
    channel = socket.socket(socket.AF_UNIX)
    channel.connect(str(folder / "socket"))
    driver = Driver(folder)
    worker = ThreadPoolExecutor(1)

    def send(message: Json) -> None:
        channel.sendall(json.dumps(message).encode() + b"\n")

    def answer(request: Json) -> None:
        driver.done.value = 0
        call = worker.submit(getattr(driver, request["method"]), request)
        while wait([call], REPORT_SECONDS).not_done:
            send({"status": driver.status()})
        error = call.exception()
        send({"error": str(error)} if error else {"result": call.result()})

    for line in channel.makefile("rb"):
        Thread(target=answer, args=[json.loads(line)], daemon=True).start()
    # Riparian is done, cancelled or gone. Stopping ends whatever still runs.
    driver.spark.stop()


if __name__ == "__main__":
    serve(Path(sys.argv[1]))
