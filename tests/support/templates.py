"""Compiles each template once, and not once for each of the hundreds of applications that tests make."""

import pytest
from flask import Flask
from jinja2 import FileSystemBytecodeCache


@pytest.fixture(scope="session", autouse=True)
def _templates_compiled_once(tmp_path_factory):
    compiled, create = FileSystemBytecodeCache(tmp_path_factory.mktemp("templates")), Flask.create_jinja_environment

    def with_cache(app):
        environment = create(app)
        environment.bytecode_cache = compiled
        return environment

    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(Flask, "create_jinja_environment", with_cache)
        yield
