"""Speaks the asym32 engine protocol: one JSON request on each line in, one answer on each line out."""

import json
import sys

from machine import Machine, Skip

HELLO = {
    "protocol": 1,
    "name": "python-example",
    # A key that is left out stands for all of protocol version 1, and nothing later. Without
    # `partition` and `sched_load_balance` among the features, a machine has one root domain.
    "capabilities": {
        "features": ["fault", "during"],
        "cmdline": ["allow_mismatched_32bit_el0", "maxcpus"],
    },
}


def serve():
    machine = None
    for line in sys.stdin.buffer:
        request = json.loads(line)
        method, params = request["method"], request["params"]
        try:
            if method == "hello":
                answer = {"result": HELLO}
            elif method == "boot":
                machine = Machine(params)
                answer = {"result": {}}
            elif method == "apply":
                answer = {"result": machine.apply(params)}
            else:
                answer = {"error": f"unknown method {method}"}
        except Skip as reason:
            answer = {"skip": str(reason)}
        print(json.dumps({"id": request["id"], **answer}), flush=True)


if __name__ == "__main__":
    serve()
