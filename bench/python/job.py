"""A job's side of run-job.ts."""

import json
import sys
from typing import Any

Request = dict[str, Any]
Settings = dict[str, Any]


def read_request() -> Request:
    request: Request = json.loads(sys.argv[1])
    return request


def tell(**findings: object) -> None:
    """Prints findings at once, so that they outlive a job that is killed later."""
    print(json.dumps(findings), flush=True)


def list_settings(settings: Settings) -> str:
    return ", ".join(f"{name}={value}" for name, value in settings.items())
