"""Write expected.json from whichever dhviz is first on the path."""

import json

from promises.programs import HERE, PROGRAMS, plain

if __name__ == "__main__":
    lines = [
        f"{json.dumps(name)}: {json.dumps(plain(program()), ensure_ascii=False)}"
        for name, program in PROGRAMS.items()
    ]
    (HERE / "expected.json").write_text("{\n" + ",\n".join(lines) + "\n}\n", "utf-8")
