"""An epidemic in towns that exchange travellers. Each town is an entity. Print anything else to standard error."""

import json
import random
import sys

RECOVERY = 0.1
TRAVEL = 0.05

settings = {"towns": 60, "days": 120, "people": 200, "contact-rate": 0.3}
seeds: dict[int, int] = {}
towns: dict[int, dict[str, int]] = {}


def describe(_version: str, lines: list[str]) -> None:
    for line in lines:
        _, key, value = line.split(" ", 2)
        if key not in settings:
            print(f"error The parameter '{key}' is unknown. Use one of: {', '.join(settings)}")
            return
        settings[key] = type(settings[key])(value)

    print("protocol 1")
    print("name towns")
    print("entities", settings["towns"])
    print("steps", settings["days"])
    print("parameter towns 60 The number of towns.")
    print("parameter days 120 The length of an iteration.")
    print("parameter people 200 The number of people in each town.")
    print("parameter contact-rate 0.3 Infectious contacts per ill person per day.")
    print("tally ill")
    print("tally infections")
    print("table arrivals day:integer town:integer source:integer")
    print("changeable contact-rate")


def create(_iteration: str, lines: list[str]) -> None:
    seeds.clear()
    towns.clear()
    for line in lines:
        town, seed = map(int, line.split()[1:])
        ill = 5 if town == 0 else 0
        seeds[town] = seed
        towns[town] = {"well": int(settings["people"]) - ill, "ill": ill}


def step(day: str, lines: list[str]) -> None:
    visitors: dict[int, list[int]] = {town: [] for town in towns}
    for line in lines:
        kind, *words = line.split()
        if kind == "message":
            visitors[int(words[0])].append(int(words[1]))

    for town, state in towns.items():
        print("entity", town)
        if visitors[town] and state["well"] == settings["people"]:
            print(f"row arrivals {day}\t{town}\t{visitors[town][0]}")
        if visitors[town] or state["ill"]:
            # A stream for each town and day needs no saving, and does not depend on which towns share a process.
            spread(state, len(visitors[town]), random.Random(f"{seeds[town]} {day}"))


def spread(state: dict[str, int], visitors: int, draws: random.Random) -> None:
    def count(people: int, chance: float) -> int:
        return sum(draws.random() < chance for _ in range(people))

    infections = count(state["well"], settings["contact-rate"] * (state["ill"] + visitors) / settings["people"])
    state["well"] -= infections
    state["ill"] += infections - count(state["ill"], RECOVERY)
    for _ in range(count(state["ill"], TRAVEL)):
        print("send", int(draws.random() * settings["towns"]), "visitor")
    print("tally ill", state["ill"])
    print("tally infections", infections)


def save(_: str, _lines: list[str]) -> None:
    for town, state in towns.items():
        print("state", town, json.dumps(state))


def load(_: str, lines: list[str]) -> None:
    for line in lines:
        _, town, state = line.split(" ", 2)
        towns[int(town)] = json.loads(state)


def main() -> None:
    answers = {"describe": describe, "create": create, "step": step, "save": save, "load": load}
    request: list[str] = []
    for line in sys.stdin:
        if line.rstrip("\n") != "end":
            request.append(line.rstrip("\n"))
            continue

        kind, _, argument = request[0].partition(" ")
        answers[kind](argument, request[1:])
        print("end", flush=True)
        request = []


if __name__ == "__main__":
    main()
