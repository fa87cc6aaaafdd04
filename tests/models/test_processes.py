"""Models beyond one thread and one process."""

import multiprocessing
import pickle
import threading
import time

import pytest
import toy

import sba
from sba.models.batches import in_chunks

WORDS = toy.new_words(200)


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


def test_spawned_processes():
    syllabifier, pronouncer = sba.Syllabifier(toy.LINES), sba.Pronouncer(toy.LINES, "classic")
    syllabifier.add(f"{WORDS[0][:1]}-{WORDS[0][1:]}")
    with multiprocessing.get_context("spawn").Pool(2) as pool:
        assert pool.map(syllabifier.syllabify, WORDS) == syllabifier.syllabify_many(WORDS)
        assert pool.map(pronouncer.pronounce, WORDS) == pronouncer.pronounce_many(WORDS)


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
