"""Models beyond one thread and one process."""

import gc
import multiprocessing
import os
import pickle
import threading
import time

import numpy as np
import pytest
import toy

import sba
from sba.core import locks
from sba.models.batches import in_chunks

WORDS = toy.new_words(200)
STARTS = [name for name in ("fork", "spawn") if name in multiprocessing.get_all_start_methods()]


def test_chunks_keep_their_order_on_several_threads():
    threads = set()

    def work(chunk):
        threads.add(threading.get_ident())
        time.sleep(0.01)
        return [-item for item in chunk]

    assert in_chunks(work, list(range(5000)), 3) == [-item for item in range(5000)]
    assert len(threads) > 1


def test_a_run_of_long_words_comes_in_small_chunks():
    words = ["a"] * 5000 + ["a" * 256] * 5000
    sizes = []
    assert in_chunks(lambda chunk: sizes.append(len("".join(chunk))) or chunk, words) == words
    assert max(sizes) <= 16_384


def test_an_interrupt_stops_every_thread():
    done = []

    def work(chunk):
        if threading.current_thread() is threading.main_thread():
            raise KeyboardInterrupt
        time.sleep(0.01)
        done.extend(chunk)
        return chunk

    before = threading.active_count()
    with pytest.raises(KeyboardInterrupt):
        in_chunks(work, list(range(1_000_000)), 3)
    assert threading.active_count() <= before
    assert len(done) < 500_000


def test_a_pickle_does_not_need_the_file_that_the_model_came_from(tmp_path):
    sba.Syllabifier(toy.LINES, "classic").save(tmp_path / "model.sba")
    data = pickle.dumps(sba.Syllabifier.load(tmp_path / "model.sba"))
    (tmp_path / "model.sba").unlink()
    assert pickle.loads(data).syllabify("batter") == ["bat", "ter"]


@pytest.mark.parametrize("start", STARTS)
def test_a_pool_of_processes(start):
    syllabifier, pronouncer = sba.Syllabifier(toy.LINES), sba.Pronouncer(toy.LINES, "classic")
    english = sba.Syllabifier()
    for model in (syllabifier, english):
        model.add(f"{WORDS[0][:1]}-{WORDS[0][1:]}")
    with multiprocessing.get_context(start).Pool(2) as pool:
        assert pool.map(syllabifier.syllabify, WORDS) == syllabifier.syllabify_many(WORDS)
        assert pool.map(pronouncer.pronounce, WORDS) == pronouncer.pronounce_many(WORDS)
        assert pool.map(english.syllabify, WORDS) == english.syllabify_many(WORDS)


@pytest.mark.skipif(not hasattr(os, "fork"), reason="needs fork")
@pytest.mark.filterwarnings("ignore::DeprecationWarning")
def test_a_fork_while_another_thread_holds_the_lock(monkeypatch):
    monkeypatch.setattr(locks, "_PATIENCE_SECONDS", 0.01)
    model = sba.Syllabifier(toy.LINES, "classic")
    held, done = threading.Event(), threading.Event()

    def hold():
        with model._engine._lock:
            held.set()
            done.wait()

    holder = threading.Thread(target=hold)
    holder.start()
    held.wait()
    assert model.syllabify("batter") == ["bat", "ter"]  # asking does not wait
    child = multiprocessing.get_context("fork").Process(target=model.add, args=("b-atter",))
    child.start()
    child.join(20)
    done.set()
    holder.join()
    code = child.exitcode
    child.kill()
    assert code == 0


def test_a_batch_leaves_the_garbage_collector_on(monkeypatch):
    monkeypatch.setattr(gc, "disable", pytest.fail)
    model = sba.Syllabifier(toy.LINES, "classic")
    assert len(model.syllabify_many(WORDS * 20, threads=2)) == 20 * len(WORDS)
    assert sba.evaluate(toy.LINES, method="classic", loo=True)[0].words


@pytest.mark.parametrize(
    ("bad", "error"), [(None, TypeError), (float("nan"), TypeError), ("a" * 300, sba.SbaError)]
)
@pytest.mark.parametrize("threads", [1, 2])
def test_a_batch_names_the_item_that_ends_it(bad, error, threads):
    words = [*WORDS[:137], bad, *WORDS[137:], bad]
    for many in (sba.Syllabifier().syllabify_many, sba.Pronouncer().pronounce_many):
        with pytest.raises(error, match="item 137 of the batch"):
            many(words, threads)


def test_numpy_strings_and_numbers(monkeypatch):
    model = sba.Syllabifier(toy.LINES, seed=np.int64(1))
    expected = model.syllabify_many(WORDS)
    monkeypatch.setattr(model._engine, "_by_parts", pytest.fail)  # the slow way
    for words in (np.array(WORDS), list(np.array(WORDS))):
        assert model.syllabify_many(words, threads=np.int32(2)) == expected
    assert len(model.analyze("batter", np.int64(2), pmass=np.float32(1), count=np.int8(2))) == 2


def test_the_dask_recipe(tmp_path):
    distributed = pytest.importorskip("dask.distributed")
    import dask.bag

    def divide(lines, model):
        return ["-".join(pieces) for pieces in model.syllabify_many(map(str.strip, lines))]

    model = sba.Syllabifier(toy.LINES)
    (tmp_path / "words.txt").write_text("\n".join(WORDS))
    with (
        distributed.LocalCluster(
            n_workers=2,
            threads_per_worker=1,
            host="127.0.0.1",
            dashboard_address=None,
            scheduler_kwargs={"dashboard_address": "127.0.0.1:0", "dashboard": False},
            local_directory=str(tmp_path),
        ) as cluster,
        distributed.Client(cluster) as client,
    ):
        shared = dask.delayed(client.scatter(model, broadcast=True, hash=False))
        words = dask.bag.read_text(str(tmp_path / "words.txt"), blocksize=500)
        assert words.map_partitions(divide, shared).compute() == divide(WORDS, model)
