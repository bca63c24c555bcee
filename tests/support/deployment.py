"""The nginx recipe of docs/operator/deployment.md, as it is printed there, with two server processes behind it."""

import os
import re
import shutil
import subprocess
import sys
import tomllib
from contextlib import ExitStack, contextmanager
from pathlib import Path
from types import SimpleNamespace

import pytest

from benchmarks.stores import LOOPBACK, free_ports, listening
from jinshi.store.settings import Settings
from jinshi.store.site import Site

MANUAL = (Path(__file__).parents[2] / "docs/operator/deployment.md").read_text(encoding="utf-8")
# In place of Debian's nginx.conf, so that nothing outside the test's folder is touched.
FRAME = """
daemon off; master_process off; pid nginx.pid; error_log stderr;
events {}
http {
    access_log off;
    client_body_temp_path body; proxy_temp_path proxy; fastcgi_temp_path f; uwsgi_temp_path u; scgi_temp_path s;
    include jinshi.conf;
}
"""
# `jinshi serve`, with one more route to say what the application was told.
SERVE = """
from flask import request
from jinshi.cli import main
from jinshi.web import server

def with_echo(*arguments, build=server.build_app, **options):
    app = build(*arguments, **options)
    app.put("/echo")(lambda: dict(client=request.remote_addr, scheme=request.scheme, length=request.content_length))
    return app

server.build_app = with_echo
main()
"""


def blocks(language):
    return re.findall(rf"```{language}\n(.*?)```", MANUAL, re.DOTALL)


def program(name):
    found = shutil.which(name, path=os.pathsep.join((os.environ["PATH"], "/usr/sbin")))
    return found or pytest.skip(f"no {name} on the path; .ci/install installs it on Debian")


def with_all(text, replacements):
    for old, new in replacements.items():
        assert old in text
        text = text.replace(old, str(new))
    return text


def serving(site, folder, port):
    command = [sys.executable, "-c", SERVE, "serve", site, "--port", str(port), "--access-log", "access.log"]
    return listening(command, folder, port)


def site_to_deploy(folder):
    return Site.create(folder, Settings(**tomllib.loads(blocks("toml")[0]))).folder


@contextmanager
def behind_nginx(site, folder):
    """Serves the site over https on loopback. The folder takes the certificate, the configuration and the logs."""
    nginx, openssl = program("nginx"), program("openssl")
    certificate = f"req -x509 -newkey rsa:2048 -nodes -subj /CN=test -addext subjectAltName=IP:{LOOPBACK}"
    subprocess.run([openssl, *certificate.split(), "-keyout", "key", "-out", "pem"], cwd=folder, check=True)
    front, *ports = free_ports(3)
    recipe = with_all(
        blocks("nginx")[0],
        {
            "listen 443": f"listen {LOOPBACK}:{front}",
            ":8001;": f":{ports[0]};",
            ":8002;": f":{ports[1]};",
            "/etc/ssl/data.example.org.pem": folder / "pem",
            "/etc/ssl/private/data.example.org.key": folder / "key",
        },
    )
    (folder / "jinshi.conf").write_text(recipe, encoding="utf-8")
    (folder / "nginx.conf").write_text(FRAME, encoding="utf-8")
    with ExitStack() as running:
        pids = [running.enter_context(serving(site, folder / str(port), port)) for port in ports]
        running.enter_context(listening([nginx, "-e", "stderr", "-p", folder, "-c", "nginx.conf"], folder, front))
        yield SimpleNamespace(folder=folder, front=front, ports=ports, pids=pids)
