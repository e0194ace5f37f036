"""Shortest route, a regenerator wherever the reach runs out, and the lowest free wavelength.

Lumehop runs it as: python3 first_fit.py PROBLEM ANSWER. It knows only the reach model.
"""

import heapq
import json
import sys
from collections import defaultdict


def shortest_route(exits, source, target):
    """A list of hops (link id, from, to, km), or None."""
    queue, seen = [(0, source, [])], set()
    while queue:
        km, node, route = heapq.heappop(queue)
        if node == target:
            return route
        if node not in seen:
            seen.add(node)
            for hop in exits[node]:
                heapq.heappush(queue, (km + hop[3], hop[2], route + [hop]))
    return None


def cut(route, reach):
    parts = [[]]
    for hop in route:
        if sum(earlier[3] for earlier in parts[-1]) + hop[3] > reach:
            parts.append([])
        parts[-1].append(hop)
    return parts


def solve(problem, requests):
    settings = problem["settings"]
    reach, channels = settings["reachKm"], range(1, settings.get("wavelengths", 96) + 1)
    exits, used = defaultdict(list), defaultdict(set)
    for link in problem["network"]["links"]:
        if link["km"] <= reach:
            exits[link["from"]].append((link["id"], link["from"], link["to"], link["km"]))
            if not link.get("oneWay"):
                exits[link["to"]].append((link["id"], link["to"], link["from"], link["km"]))

    def fibre(hop):
        return hop[0] if settings["duplex"] else hop[:2]

    def first_free(part):
        return next((w for w in channels if all(w not in used[fibre(hop)] for hop in part)), None)

    for request in requests:
        route = shortest_route(exits, request["from"], request["to"])
        parts = [(part, first_free(part)) for part in cut(route, reach)] if route else []
        if not parts or any(wavelength is None for _, wavelength in parts):
            continue  # Lumehop lists it as blocked.
        lightpaths = []
        for part, wavelength in parts:
            for hop in part:
                used[fibre(hop)].add(wavelength)
            nodes = [part[0][1]] + [hop[2] for hop in part]
            lightpaths.append({"nodes": nodes, "links": [hop[0] for hop in part], "wavelength": wavelength})
        yield {"id": request["id"], "lightpaths": lightpaths}


if __name__ == "__main__":
    with open(sys.argv[1], encoding="utf-8") as file:
        question = json.load(file)
    with open(sys.argv[2], "w", encoding="utf-8") as file:
        json.dump({"connections": list(solve(question["problem"], question["requests"]))}, file)
