from contextlib import closing

from pyoxigraph import Store

from jinshi.ontology.namespaces import Namespaces, Ref
from jinshi.store.publish import graph

NAMES = Namespaces("http://localhost:8000", "")


def publish(folder, texts):
    (folder / "checkpoints").mkdir(exist_ok=True)
    with closing(graph.GraphEdit(folder / "graph", folder, NAMES)) as edit:
        for number, text in texts.items():
            ref = Ref("bronze", f"{number:05}")
            edit.remove(ref)
            edit.add(ref, f'{NAMES.resource(ref)} <urn:x:says> "{text}" .\n'.encode())
        return folder / "checkpoints" / edit.apply(folder / "checkpoints")


def said_in(checkpoint):
    return sorted((int(quad.graph_name.value[-5:]), quad.object.value) for quad in Store.read_only(str(checkpoint)))


def test_loads_of_several_files_replace_graphs_and_leave_the_earlier_checkpoint_whole(tmp_path, monkeypatch):
    monkeypatch.setattr(graph, "_BYTES_PER_FILE", 1000)
    first = dict.fromkeys(range(1, 41), "甲")
    second = dict.fromkeys(range(21, 61), "乙")

    earlier, later = publish(tmp_path, first), publish(tmp_path, second)

    assert said_in(earlier) == sorted(first.items())
    assert said_in(later) == sorted((first | second).items())
