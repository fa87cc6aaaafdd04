"""Each public function and class has a docstring that names its parameters, and an example."""

import doctest
import inspect
import re

import pytest

import sba


def public():
    for name in sba.__all__:
        thing = getattr(sba, name)
        if inspect.isfunction(thing):
            yield name, thing
        elif inspect.isclass(thing) and not issubclass(thing, Exception):
            yield name, thing
            for key, member in inspect.getmembers(thing, inspect.isroutine):
                if key[0] != "_" and (getattr(member, "__module__", "") or "").startswith("sba."):
                    yield f"{name}.{key}", member


PUBLIC = dict(public())


@pytest.mark.parametrize("name", PUBLIC)
def test_a_docstring_names_each_parameter_and_has_an_example_that_runs(name, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    text = inspect.getdoc(PUBLIC[name])
    headings = " ".join(line for line in text.splitlines() if line[:1] not in " >")
    for parameter in inspect.signature(PUBLIC[name]).parameters:
        assert (
            parameter == "self" or parameter[0] == "_" or re.search(rf"\b{parameter}\b", headings)
        )
    example = doctest.DocTestParser().get_doctest(text, {"sba": sba}, name, None, 0)
    report = []
    failed, tried = doctest.DocTestRunner().run(example, out=report.append)
    assert tried and not failed, "".join(report)
