#!/usr/bin/env python3
"""Plans a network on a running workbench, quotes one more service, and saves the bill as bill.csv.

    lumehop serve --no-browser
    python3 quote.py 'http://127.0.0.1:8750/?token=...' A C 100 links.csv traffic.csv
"""
import json
import sys
from pathlib import Path
from urllib.error import HTTPError
from urllib.parse import parse_qs, quote, urlsplit
from urllib.request import ProxyHandler, Request, build_opener

if len(sys.argv) < 6:
    sys.exit("usage: quote.py ADDRESS FROM TO GBPS FILE...")
address, source, target, gbps, *files = sys.argv[1:]
server = urlsplit(address)
token = parse_qs(server.query)["token"][0]
opener = build_opener(ProxyHandler({}))  # The token must not go to a proxy.


def describe(errors):
    return "\n".join(f"{error['file']}:{error['line'] or ''} {error['cause']} {error['cure']}" for error in errors)


def call(method, path, body=None, revision=None):
    """Sends bytes as they are, and anything else as JSON."""
    headers = {"Authorization": f"Bearer {token}"}
    if revision:
        headers["If-Match"] = revision
    if body is not None and not isinstance(body, bytes):
        body = json.dumps(body).encode()
        headers["Content-Type"] = "application/json"
    try:
        with opener.open(Request(f"http://{server.netloc}/api/{path}", body, headers, method=method)) as reply:
            return json.load(reply) if reply.headers.get_content_type() == "application/json" else reply.read()
    except HTTPError as refusal:
        sys.exit(describe(json.load(refusal)["errors"]))


scenario = call("POST", "scenarios", {"name": "From Python"})
home = f"scenarios/{quote(scenario['id'])}"
for file in map(Path, files):
    scenario = call("PUT", f"{home}/files/{quote(file.name)}", file.read_bytes(), scenario["revision"])

job = call("POST", f"{home}/jobs", {"kind": "plan"})
while job["status"] in ("queued", "running"):
    job = call("GET", f"jobs/{job['id']}?wait=2")
    print(f"{job['seconds']:.0f} s: {job['activity']}", file=sys.stderr)
if job["status"] not in ("done", "stopped"):
    sys.exit(describe(job["errors"]) or "The job was cancelled.")
plan = call("GET", home)["plan"]
print(f"Plan: {plan['served']} served, {plan['blocked']} blocked, {plan['purchaseCost']:,.0f} {plan['currency']}")

answer = call("POST", f"{home}/quotes", {"from": source, "to": target, "gbps": float(gbps)})
for option in answer["options"]:
    print(f"Quote: {' > '.join(option['nodes'])}, {option['km']:.0f} km, {option['purchaseCost']:,.0f} {answer['currency']}")
if answer["blocked"]:
    print(f"No way: {answer['blocked']['cure']}")

Path("bill.csv").write_bytes(call("GET", f"{home}/exports/bill.csv"))
