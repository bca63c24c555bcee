import multiprocessing
import threading
import time
from concurrent.futures import ThreadPoolExecutor

import psutil

from jinshi.examples import CATALOGUE_FILES
from jinshi.loader import load
from jinshi.loader.intake.load_files import FileLoader
from jinshi.store.settings import Settings
from jinshi.store.site import Site
from jinshi.store.sparql import Query, QueryService


def test_second_writer_waits_for_the_first_and_both_are_kept(site, sheet, rubbing):
    files = [sheet(rubbing(page, str(page)), name=f"{page}.csv") for page in (1, 2)]
    holding, waiting = threading.Event(), threading.Event()

    def hold(stage, done, total):
        holding.set()
        assert waiting.wait(30)

    def note(stage, done, total):
        if stage.startswith("Waiting"):
            waiting.set()

    def write(file, progress):
        return FileLoader(Site(site.folder), None, None, None, 1, progress).run([file], False, keep=True)

    with ThreadPoolExecutor() as threads:
        first = threads.submit(write, files[0], hold)
        assert holding.wait(30)
        assert write(files[1], note).added == first.result().added == 1
    assert site.values("?x a js:Bronze") == ["bronze/00001", "bronze/00002"]


def test_reader_keeps_its_moment_while_a_load_is_published(site, rubbing):
    site.load(rubbing(1, "1"))
    with Site(site.folder).public() as earlier:
        site.load(rubbing(2, "2"))
        assert earlier.total("bronze") == 1
        assert earlier.checkpoint.is_dir()
    assert len(site.labels("js:Bronze")) == 2


def test_old_checkpoints_do_not_pile_up(site, rubbing):
    for page in range(1, 4):
        site.load(rubbing(page))
    assert len(list((site.folder / "public/checkpoints").iterdir())) == 2
    assert list((site.folder / "public").rglob("LOG.old*")) == []


def test_checkpoint_stays_while_a_query_has_it_and_goes_afterwards(site, rubbing):
    opened = Site(site.folder)
    with opened.public() as view:
        asked = view.checkpoint
    endless = Query("SELECT (COUNT(*) AS ?n) { ?a ?b ?c . ?d ?e ?f . ?g ?h ?i }")
    before = set(psutil.Process().children())
    with ThreadPoolExecutor() as threads, QueryService(Settings(query_timeout_seconds=600), {}) as service:
        running = threads.submit(service.run, asked, endless)
        while not (set(psutil.Process().children()) - before or running.done()):
            time.sleep(0.01)
        for page in (1, 2):
            site.load(rubbing(page))
        assert asked.is_dir()
        assert not running.done()
    site.load(rubbing(3))
    assert not asked.exists()


def test_process_pool_gives_the_graph_and_report_of_one_process(make_site, sheet, rubbing, extent, monkeypatch):
    examples, count = (CATALOGUE_FILES, 1000) if extent.is_whole else ([], 30)
    if not extent.is_whole:
        monkeypatch.setattr("jinshi.store.derive.workers.BATCH_SIZE", 10)
        monkeypatch.setattr("jinshi.store.derive.workers._LEAST_FOR_POOL", count)
    people = sheet(*({"姓名": f"某{number}"} for number in range(count)), name="people.csv")
    files = [*examples, people, sheet(rubbing(1, "1") | {"時代": "漢"}, rubbing(2, "2") | {"書名": "無名冊"})]
    alone, pooled, workers = make_site("alone"), make_site("pooled"), set()
    loading = FileLoader(
        Site(pooled.folder), None, None, None, 2, lambda *_: workers.update(multiprocessing.active_children())
    )
    assert loading.run(files, True, keep=True) == load(alone.folder, files, skip_invalid=True)
    assert pooled.dump() == alone.dump()
    assert len(workers) == 2
    assert not any(worker.is_alive() for worker in workers)
