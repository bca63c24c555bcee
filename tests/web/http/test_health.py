import shutil

import pytest

from jinshi.web import create_app


@pytest.mark.parametrize("lost", ["checkpoints", ""])
def test_health_fails_without_detail_when_the_public_files_are_gone(example_site, tmp_path, lost):
    client = create_app(shutil.copytree(example_site, tmp_path / "site")).test_client()
    shutil.rmtree(tmp_path / "site/public" / lost)
    reply = client.get("/health")
    assert reply.status_code == 503
    assert reply.text == "unavailable\n"
