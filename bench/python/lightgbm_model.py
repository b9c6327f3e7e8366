from job import Settings


def task_settings(classes: int, threads: int) -> Settings:
    task: Settings = {"objective": "multiclass", "num_class": classes}
    if classes == 2:
        task = {"objective": "binary"}
    return task | {"num_threads": threads, "seed": 1, "verbosity": -1}
