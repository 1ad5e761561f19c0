"""How the five sequences with reference figures are cut into symbols."""


def field(place):
    return lambda text: [line.split()[place] for line in text.splitlines() if line.strip()]


SYMBOLS_OF = {
    "casas/adlnormal.txt": field(2),
    "casas/tm000.txt": field(2),
    "unix/USER0.txt": lambda text: [line for line in text.splitlines() if line],
    "lambda_virus.fa": lambda text: "".join(text.splitlines()[1:]),
    "alice29.txt": list,
}


def symbols_in(folder, name):
    return SYMBOLS_OF[name]((folder / name).read_text("utf-8"))
