"""How much dhviz takes on, and what it assumes when it is not told."""

DEFAULT_ORDER = 4
DEFAULT_GAMMA = 0.95

MAX_ORDER = 32
MAX_SYMBOLS = 8_000_000
MAX_DISTINCT = 100_000  # with MAX_SYMBOLS, this keeps the index's sort keys inside 63 bits
MAX_RUN_BYTES = 4 * 2**30

MAX_FILE_BYTES = 256 * 2**20  # of one source in all, once unpacked
MAX_PIECE_BYTES = 64 * 2**20  # what has to be held whole: one line, or a JSON file
MAX_FILES = 10_000  # in a folder or a zip
MAX_SEQUENCES = 1_000_000
MAX_BINS = 1000

PAGE_MAX_ORDER = 10
PAGE_MAX_SYMBOLS = 100_000
PAGE_MAX_UPLOAD_BYTES = 25 * 2**20
PAGE_MAX_FILE_BYTES = 100 * 2**20  # an upload, once unpacked
